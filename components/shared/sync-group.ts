import type { ReactiveController, ReactiveElement } from 'lit';

type Syncing = ReactiveElement & { sync: string };

/** Finds the connected tags that have the host's `sync` name. Tags that can sync share `members`. */
export class SyncGroup<Host extends Syncing> implements ReactiveController {
  readonly #host: Host;
  readonly #members: Set<Host>;

  constructor(host: Host, members: Set<Host>) {
    this.#host = host;
    this.#members = members;
    host.addController(this);
  }

  get peers(): Host[] {
    const { sync } = this.#host;
    return sync
      ? [...this.#members].filter((member) => member !== this.#host && member.sync === sync)
      : [];
  }

  hostConnected(): void {
    this.#members.add(this.#host);
  }

  hostDisconnected(): void {
    this.#members.delete(this.#host);
  }
}
