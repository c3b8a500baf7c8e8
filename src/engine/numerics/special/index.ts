/**
 * Special functions, close to machine precision. Outside its domain a real function gives NaN.
 *
 * They are written here because no library serves. math.js has gamma and a real erf, but no erfc and no Bessel
 * functions. The `bessel` package takes whole orders only, and stdlib's Bessel functions orders 0 and 1. `cephes` is
 * compiled to WebAssembly, and its Bessel and error functions are real. None has the Mittag-Leffler function.
 */
export { besseli, besselj, complexBesseli, complexBesselj } from "./bessel.ts";
export { besselk, bessely } from "./bessel-second.ts";
export { complexErf, complexErfc, erf, erfc, erfcx, erfi } from "./erf.ts";
export { beta, complexGamma, digamma, gamma, lgamma, polygamma, zeta } from "./gamma.ts";
export { expi, expint, expn, gammainc, gammaincc } from "./incomplete.ts";
export { complexMittagLeffler, mittagLeffler } from "./mittag-leffler.ts";
