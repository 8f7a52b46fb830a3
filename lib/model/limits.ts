/** The most vertices in one tree or network: ten million leaves and their forks. */
export const MOST_VERTICES = 25_000_000;
