declare module 'gpu.js/dist/gpu-browser.js' {
  import { GPU } from 'gpu.js';
  export default GPU;
}
