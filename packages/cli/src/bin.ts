#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { main } from "./main";

// By default V8 lets the heap grow to four times what is in use before it collects.
setFlagsFromString("--heap-growing-percent=20");

// A reader that has seen enough, such as `head`, is not an error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    process.exitCode = 1;
    if (stream === process.stdout) process.stderr.write(`error: cannot write the result: ${error.message}\n`);
  });
}

void main(process.argv.slice(2)).then((status) => {
  process.exitCode ||= status;
  // An app may have left a timer or a connection open.
  process.stdout.write("", () => process.stderr.write("", () => setImmediate(() => process.exit())));
});
