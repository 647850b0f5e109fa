declare module 'jstat' {
  const jStat: {
    normal: {
      cdf(x: number, mean: number, deviation: number): number;
      inv(share: number, mean: number, deviation: number): number;
    };
    triangular: { inv(share: number, low: number, high: number, mode: number): number };
    studentt: { inv(share: number, freedom: number): number };
    corrcoeff(one: number[], other: number[]): number;
    inv(matrix: number[][]): number[][];
  };
  export default jStat;
}
