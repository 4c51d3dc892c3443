const POLL_MILLISECONDS = 500;

function isAlive(processId: number): boolean {
  try {
    process.kill(processId, 0);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** Calls `onGone` when the Jupyter that launched this process has died. A kernel started any other way is independent. */
export function watchParent(onGone: () => void): void {
  const launcher = Number(process.env.JPY_PARENT_PID);
  if (!(launcher > 0)) return;
  const parent = process.ppid;
  // On Windows the variable holds a handle, not an id. Elsewhere a dead parent may linger as a zombie, but its orphans are adopted at once.
  const isGone = (): boolean =>
    process.platform === "win32" ? !isAlive(parent) : process.ppid !== parent || !isAlive(launcher);
  setInterval(() => isGone() && onGone(), POLL_MILLISECONDS).unref();
}
