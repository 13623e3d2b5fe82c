import { counted, formatDuration } from '../../../results/records/format.js';
import type { Results } from '../../../results/records/outcome.js';
import { escapeMarkdown, renderMarkdown } from '../../../results/render/markdown.js';
import { withConditions } from '../../../results/views/conditions.js';
import { summaryTable } from '../../../results/views/summary.js';
import { type Table, textTable } from '../../../results/views/table.js';
import type { Contents } from './contents.js';

const PATHS = [
  ['config.yaml', 'The engines, limits and repeats'],
  ['suites/, models/', "Each instance with its expected answer, and the models' files. Built-in families have none"],
  ['engines/', 'Plug-ins and scripts, if the run has any'],
  ['data/', 'Every job: jobs.csv, and runs.json with steps, traces and logs'],
  ['tables/', 'Tables, numbers and a cactus plot, for Markdown and LaTeX'],
  ['index.html', 'The dashboard. Serve this folder with any web server'],
  ['artifact.json', 'Versions, and a checksum for each file'],
];

export function lackTable({ notIncluded }: Contents): Table {
  const rows = notIncluded.map(({ engine, kind, name, version, sha256 }) => [
    engine,
    `${kind} ${name}`,
    version ?? '',
    sha256 ?? '',
  ]);
  return textTable('Not included', ['Engine', 'Needs', 'Version', 'SHA-256'], rows);
}

export function readmeOf(contents: Contents, results: Results): string {
  const { run, versions, notIncluded } = contents;
  const seconds = results.outcomes.reduce((sum, { time, repeats }) => sum + (time ?? 0) * repeats, 0);
  const lacking =
    notIncluded.length === 0
      ? 'Nothing: bmcbench and this folder are all that it needs.\n'
      : `${renderMarkdown(lackTable(contents))}\nPut programs on PATH, install packages in this folder, and correct other paths in config.yaml.\nAn engine that cannot start is named, and the others run.\n`;
  return `# Artifact of the run ${escapeMarkdown(run)}

${counted(results.engines.length, 'engine')} on ${counted(results.instances.length, 'instance')}, measured with bmcbench ${escapeMarkdown(versions.bmcbench ?? '')} on Node ${escapeMarkdown(versions.node ?? '')}.

## Reproduce it

With that version of bmcbench installed, in this folder:

    bmcbench reproduce . --quick    # a sample of the quicker instances, once each
    bmcbench reproduce .            # all; the engines took ${formatDuration(seconds)} of CPU time

Both run the code that config.yaml names, and report which verdicts, counters and rankings came out the same.
The exit status is 1 if a verdict differs. On a slower machine, allow more time with \`--timeout\`.

## Results

${renderMarkdown(withConditions(summaryTable(results), results))}
## Not included

${lacking}
## Contents

${renderMarkdown(textTable('Contents', ['Path', 'Holds'], PATHS))}`;
}
