// Gives tests `setTimeZone`. Their own `process.env` is a copy, in which TZ has no effect.
const { TestEnvironment } = require('jest-environment-node');

function setTimeZone(zone) {
  if (zone === undefined) delete process.env.TZ;
  else process.env.TZ = zone;
}

module.exports = class extends TestEnvironment {
  original = process.env.TZ;

  async setup() {
    await super.setup();
    this.global.setTimeZone = setTimeZone;
  }

  async teardown() {
    setTimeZone(this.original);
    await super.teardown();
  }
};
