declare const setTimeZone: (zone: string) => void;

/** Runs a suite on each side of UTC. The file must name `test/time-zone.environment.js` as its environment. */
export function inTimeZones(suite: () => void) {
  describe.each([
    ['America/Los_Angeles', 480],
    ['UTC', 0],
    ['Pacific/Auckland', -780],
  ])('in %s', (zone, offset) => {
    beforeAll(() => {
      setTimeZone(zone);
      expect(new Date(2020, 0, 1).getTimezoneOffset()).toBe(offset);
    });
    suite();
  });
}
