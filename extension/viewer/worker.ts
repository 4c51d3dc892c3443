import { messageOf } from "./dom.js";
import { jobs, type JobMessage, type Reply } from "./jobs.js";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data: { name, input } }: MessageEvent<JobMessage>) => {
  reply({ started: true });
  try {
    reply({ value: await jobs[name](input as never) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
});
