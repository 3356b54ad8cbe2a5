// prefixproof check inflate -- node examples/node_inflate.js
const readline = require("node:readline");
const zlib = require("node:zlib");

readline.createInterface({ input: process.stdin }).on("line", (request) => {
  try {
    const stream = Buffer.from(request === "-" ? "" : request, "hex");
    console.log(zlib.inflateRawSync(stream).toString("hex") || "-");
  } catch (error) {
    console.log(`error ${error.message}`);
  }
});
