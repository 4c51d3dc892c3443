export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export const median = (values) => quantile(values, 0.5);

/** The wall time of one call, in ms. */
export function timeOf(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

/** The times of repeated calls, for at least so many `milliseconds` and `runs`. */
export function sample(work, { milliseconds, runs = 1 }) {
  const times = [];
  const until = performance.now() + milliseconds;
  while (times.length < runs || performance.now() < until) times.push(timeOf(work));
  return times;
}
