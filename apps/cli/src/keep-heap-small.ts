import { setFlagsFromString } from 'node:v8';

/** On a large machine V8 lets garbage reach three times what is in use, which alone takes a busy process past 512 MB. */
export const keepHeapSmall = (): void => setFlagsFromString('--heap-growing-percent=60');
