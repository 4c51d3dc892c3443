/** One piece of long work, as its user sees it. */
export interface ProgressBar {
  /** Called at most a few times a second. */
  update(done: number): void;
  /** Called once, whether the work finished, failed or was interrupted. */
  close(): void;
}

/** Where long work runs: a notebook, a terminal, or a script that watches nothing. */
export interface Host {
  /** Read as each piece of work starts. Once it aborts, the work stops its threads and throws the reason. */
  readonly signal?: AbortSignal;
  /** Called only for work that has already lasted long enough to be worth a bar. */
  showProgress?(label: string, total: number): ProgressBar;
}

let current: Host = {};

export function setHost(host: Host): void {
  current = host;
}

export function currentHost(): Host {
  return current;
}
