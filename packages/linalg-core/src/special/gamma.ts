import stdlibDigamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import stdlibTrigamma from '@stdlib/math-base-special-trigamma';

/** ln Γ(x). */
export const logGamma: (x: number) => number = gammaln;

/** ψ(x), the derivative of ln Γ. */
export const digamma: (x: number) => number = stdlibDigamma;

/** ψ′(x). */
export const trigamma: (x: number) => number = stdlibTrigamma;
