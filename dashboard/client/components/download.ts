import { element } from '../dom.js';

/** A button that saves a file, which is only made when it is asked for. */
export function downloadButton(
  format: string,
  title: string,
  extension: string,
  make: () => string | Promise<Blob>,
): HTMLElement {
  const onclick = async (): Promise<void> => {
    const href = URL.createObjectURL(new Blob([await make()]));
    const name = title
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '');
    element('a', { href, download: `${name}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000);
  };
  return element('button', { class: 'quiet download', title: `Download as ${format}`, onclick }, format);
}
