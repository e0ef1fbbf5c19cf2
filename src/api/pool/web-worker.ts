// The script of a pool's workers in a browser.
import { servePlans } from "./planning-service.ts";

// A timer would take 4 ms at the least, and far longer in a hidden tab.
const { port1, port2 } = new MessageChannel();
const paused: ((value: unknown) => void)[] = [];
port1.onmessage = () => paused.shift()?.(undefined);

servePlans(
  {
    post: (message) => self.postMessage(message),
    listen: (hear) => self.addEventListener("message", ({ data }) => hear(data)),
  },
  () =>
    new Promise((resume) => {
      paused.push(resume);
      port2.postMessage(undefined);
    }),
);
