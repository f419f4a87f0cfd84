import type { Config } from '../config/config.ts';

const HOST = /^(\[[\da-f:.]+\]|[a-z\d_.-]+?)\.?(?::\d{1,5})?$/;
const LOOPBACK = /^(localhost|\[::1\]|127(\.\d{1,3}){3})$/;

/** Among the deployments' hosts, whose ids all have hyphens. */
const EMBED_LABEL = 'embed';

export type Destination =
  { kind: 'editor' } | { kind: 'embed' } | { kind: 'deployment'; id: string } | { kind: 'unknown' };

function localUrl(port: number): URL {
  return new URL(`http://localhost:${port}`);
}

/** Which names this server answers to. Ports are not compared, since a proxy or tunnel changes them. */
export class Hosts {
  #config: Pick<Config, 'publicUrl' | 'appsUrl'>;
  #default: URL;

  constructor(config: Pick<Config, 'port' | 'publicUrl' | 'appsUrl'>) {
    this.#config = config;
    this.#default = localUrl(config.port);
  }

  /** If any free port was asked for, it is known only once the server listens. */
  usePort(port: number): void {
    this.#default = localUrl(port);
  }

  get editorOrigin(): string {
    return (this.#config.publicUrl ?? this.#default).origin;
  }

  /** With `*` for an id, a source for a Content-Security-Policy. */
  deploymentOrigin(id: string): string {
    const { protocol, host } = this.#config.appsUrl ?? this.#default;
    return `${protocol}//${id}.${host}`;
  }

  /** Embeds have an origin of their own, so that the browser keeps them from the editor's storage. */
  get embedOrigin(): string {
    return this.deploymentOrigin(EMBED_LABEL);
  }

  classify(header = ''): Destination {
    const name = HOST.exec(header.toLowerCase())?.[1] ?? '';
    if (LOOPBACK.test(name) || name === this.#config.publicUrl?.hostname) return { kind: 'editor' };
    const dot = name.indexOf('.');
    const isApp =
      dot > 0 && name.slice(dot + 1) === (this.#config.appsUrl?.hostname ?? 'localhost');
    if (!isApp) return { kind: 'unknown' };
    const id = name.slice(0, dot);
    return id === EMBED_LABEL ? { kind: 'embed' } : { kind: 'deployment', id };
  }

  /** The scheme by which a client has reached the editor under this Host, perhaps through a proxy. */
  editorScheme(host = ''): string {
    if (this.classify(host).kind === 'embed')
      return new URL(this.embedOrigin).protocol.slice(0, -1);
    const { publicUrl } = this.#config;
    const isPublic = publicUrl && HOST.exec(host.toLowerCase())?.[1] === publicUrl.hostname;
    return isPublic ? publicUrl.protocol.slice(0, -1) : 'http';
  }

  /** Whether a page with this Origin is the editor, as reached under this Host. */
  isEditorOrigin(origin: string, host = ''): boolean {
    if (origin === this.editorOrigin) return true;
    return (
      LOOPBACK.test(URL.parse(origin)?.hostname ?? '') && origin === `http://${host.toLowerCase()}`
    );
  }

  /** The deployment that a URL with either scheme belongs to. */
  deploymentAt(url: URL): string | undefined {
    const found = this.classify(url.host);
    const { port } = this.#config.appsUrl ?? this.#default;
    return found.kind === 'deployment' && (url.port === '' || url.port === port)
      ? found.id
      : undefined;
  }
}
