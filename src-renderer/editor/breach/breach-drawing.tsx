import type { ReactElement } from 'react';

const [WIDTH, HEIGHT, MARGIN] = [132, 34, 8];

interface BreachDrawingProps {
  bottomWidth: number;
  topWidth: number;
  /** The greatest top width among the drawings, which share one horizontal scale. */
  widest: number;
}

/** The dam from downstream, with the breach cut out of it. */
export function BreachDrawing({ bottomWidth, topWidth, widest }: BreachDrawingProps): ReactElement {
  const [top, bottom] = [topWidth, bottomWidth].map((width) => ((WIDTH / 2 - MARGIN) * width) / widest);
  const middle = WIDTH / 2;
  const corners = `${middle - top},0 ${middle - bottom},${HEIGHT} ${middle + bottom},${HEIGHT} ${middle + top},0`;
  return (
    <svg className="editor-breach-drawing" width={WIDTH} height={HEIGHT} aria-hidden>
      <rect width={WIDTH} height={HEIGHT} />
      <polygon points={corners} />
    </svg>
  );
}
