declare module 'aasvg/text2svg.js' {
  export function diagramToSVG(
    text: string,
    options: { style: Record<string, string>; spaces?: number; stretch?: boolean },
  ): string;
}
