/** Red, green and blue from 0 to 255, and the opacity, of "#rrggbb", "rgb(…)" or "rgba(…)". */
export function channelsOf(colour: string): number[] {
  const hex = /^#(..)(..)(..)$/
    .exec(colour)
    ?.slice(1)
    .map((pair) => parseInt(pair, 16));
  const [red = 0, green = 0, blue = 0, opacity = 1] = hex ?? colour.match(/[\d.]+/g)?.map(Number) ?? [];
  return [red, green, blue, opacity];
}

/** Red, green and blue at a place from 0 to 1 of a scale. */
export function blend(stops: [at: number, colour: string][], at: number): number[] {
  const next = Math.max(
    1,
    stops.findIndex(([place]) => place >= at),
  );
  const [[from, low], [to, high]] = [stops[next - 1], stops[next]];
  const share = Math.min(1, Math.max(0, (at - from) / (to - from) || 0));
  return [0, 1, 2].map((k) => (1 - share) * channelsOf(low)[k] + share * channelsOf(high)[k]);
}
