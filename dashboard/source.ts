import { statSync } from 'node:fs';
import { Store } from '../results/store/store.js';

const MOST_KEPT = 20;

/** The database behind a server. It may appear, grow or be replaced while the server runs. */
export class Source {
  private readonly empty = Store.open(':memory:');
  private readonly started = Date.now();
  private opened: { store: Store; identity: string } | null = null;
  private readonly documents = new Map<string, string>();
  private keptRevision = '';

  /** Throws if the file exists but cannot be read as our database. */
  constructor(private readonly file: string) {
    this.store();
  }

  /** An empty one for as long as there is no file. */
  store(): Store {
    const stats = statSync(this.file, { throwIfNoEntry: false });
    const identity = String(stats?.ino);
    if (this.opened?.identity !== identity) {
      this.opened?.store.close();
      this.opened = null;
      const store = Store.openReadOnly(this.file);
      if (store) this.opened = { store, identity };
    }
    return this.opened?.store ?? this.empty;
  }

  revision(): string {
    const version = this.store().dataVersion;
    return [this.started, this.opened?.identity, version].join('-');
  }

  /** For documents that are slow to make: made again only when the database has changed. */
  kept(key: string, make: () => string): string {
    const revision = this.revision();
    if (revision !== this.keptRevision || this.documents.size > MOST_KEPT) this.documents.clear();
    this.keptRevision = revision;
    const text = this.documents.get(key) ?? make();
    this.documents.set(key, text);
    return text;
  }

  close(): void {
    this.opened?.store.close();
    this.empty.close();
  }
}
