const covers = import.meta.glob<string>('../../../samples/*/figures/cover.png', {
  eager: true,
  import: 'default',
});

/** The URL of a sample's picture; a new sample has none until `npm run figures`. */
export function coverOf(sample: string): string | undefined {
  return covers[`../../../samples/${sample}/figures/cover.png`];
}
