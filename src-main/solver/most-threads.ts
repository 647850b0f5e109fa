/** That a user may ask of the `cpu` back end. */
export const MOST_THREADS = 256;
