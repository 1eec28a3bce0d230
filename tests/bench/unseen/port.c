/* A plain C99 port, in doubles, of Madansky's routines (1966) and Farmelo's (1970), defects and
   all. It reads one request from each line of standard input, and writes one line in reply. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST 1000 /* numbers in a request or a reply */

/* The upper tail of the normal distribution at 0.05, 0.15, ..., as printed. */
static const double PHE[30] = {
    0.4801, 0.4404, 0.4013, 0.3632, 0.3264, 0.2912, 0.2578, 0.2266, 0.1917, 0.1711,
    0.1469, 0.1251, 0.1056, 0.0885, 0.0735, 0.0606, 0.0495, 0.0401, 0.0322, 0.0256,
    0.0202, 0.0158, 0.0122, 0.0094, 0.0071, 0.0054, 0.0040, 0.0029, 0.0022, 0.0016};

/* Cohen's correction where variance / mean^2 is 0.01, 0.02, ..., as printed. */
static const double CORR[88] = {
    0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001,
    0.0001, 0.0001, 0.0001, 0.0010, 0.0091, 0.0099, 0.0148, 0.0183, 0.0225, 0.0270, 0.0319,
    0.0378, 0.0445, 0.0514, 0.0598, 0.0683, 0.0778, 0.0856, 0.1000, 0.1094, 0.1224, 0.1377,
    0.1517, 0.1635, 0.1864, 0.2042, 0.2234, 0.2439, 0.2705, 0.2921, 0.3201, 0.3473, 0.3764,
    0.4074, 0.4402, 0.4751, 0.5124, 0.5593, 0.6012, 0.6453, 0.6918, 0.7509, 0.8030, 0.8577,
    0.9268, 0.9875, 1.067, 1.144, 1.230, 1.319, 1.413, 1.512, 1.633, 1.742, 1.881,
    1.981, 2.148, 2.306, 2.411, 2.651, 2.901, 3.081, 3.319, 3.579, 3.921, 4.251,
    4.522, 4.961, 5.310, 5.942, 6.361, 7.031, 7.741, 8.491, 9.291, 10.41, 11.61};

/* Hastings's approximations to the chi-square distribution function. */
static double chisq(double u, int nf) {
    double ynf = nf;
    double w2 = 2.0 / ynf;
    double w1 = sqrt(w2);
    double w3 = w1 * w2;
    double t, a, a1, a2, a3, a4;
    int below = u < ynf;
    if (u <= 0.0) return 0.0;
    if (below) {
        t = sqrt(ynf / 2.0) * log(ynf / u);
        a = 0.5 + 0.1323 * w1 + 0.0036 * w2 - 0.0038 * w3;
        a1 = 0.1968 - 0.0452 * w1 - 0.0128 * w2 + 0.0067 * w3;
        a2 = 0.1152 - 0.0990 * w1 + 0.0539 * w2 - 0.0168 * w3;
        a3 = 0.0004 + 0.0442 * w1 - 0.0866 * w2 + 0.0398 * w3;
        a4 = 0.0195 - 0.0629 * w1 + 0.0708 * w2 - 0.0269 * w3;
    } else {
        t = sqrt(u) - sqrt(ynf);
        a = 0.5 - 0.1323 * w1 - 0.0036 * w2 + 0.0038 * w3;
        a1 = 0.2784 + 0.0783 * w1 - 0.0051 * w2;
        a2 = 0.2304 - 0.0247 * w1 - 0.0018 * w2;
        a3 = 0.0010 + 0.0592 * w1 - 0.0852 * w2 + 0.0398 * w3;
        a4 = 0.0781 - 0.0906 * w1 + 0.0923 * w2 - 0.0366 * w3;
    }
    double tail = a / pow(1.0 + a1 * t + a2 * t * t + a3 * pow(t, 3) + a4 * pow(t, 4), 4);
    return below ? tail : 1.0 - tail;
}

/* The chance of an estimated mean life below `that` at the rate rt, less the confidence. */
static double aux(double rt, int ncap, double that, double t, double gam) {
    if (!(rt > 0.0)) return 1e20;
    double xn = ncap;
    double s = 0.0;
    double c1 = 1.0, c2 = 1.0;
    for (int i = 1; i <= ncap; i++) {
        c1 = c1 * (xn - i + 1.0) / i;
        for (int k = 0; k <= i; k++) {
            if (k > 0) c2 = c2 * (i - k + 1.0) / k;
            double u = (i * that - (xn - i + k) * t) * rt * 2.0;
            double pr = u < 0.0 ? 0.0 : chisq(u, 2 * i);
            double cn = k % 2 ? -1.0 : 1.0;
            double e = exp(-(k + xn - i) * t * rt);
            s += c1 * c2 * cn * e * pr;
        }
    }
    return s / (1.0 - exp(-xn * t * rt)) - gam;
}

/* The estimated mean life, and its lower confidence limit. */
static void tcfdd(const double *x, int n, int ncap, double t, double gam, double *out) {
    double sxi = 0.0;
    for (int i = 0; i < n; i++) sxi += x[i];
    double that = (sxi + (ncap - n) * t) / n;
    double lo = 1.0 / that, hi = lo;
    int tries = 0;
    out[0] = that;
    out[1] = NAN;
    while (aux(lo, ncap, that, t, gam) > 0.0) {
        if (++tries > 100) return;
        hi = lo;
        lo /= 1.25;
    }
    while (aux(hi, ncap, that, t, gam) < 0.0) {
        if (++tries > 100) return;
        lo = hi;
        hi *= 1.25;
    }
    while (hi - lo > 1e-9 * hi) {
        double mid = 0.5 * (lo + hi);
        if (aux(mid, ncap, that, t, gam) < 0.0) lo = mid;
        else hi = mid;
    }
    out[1] = 2.0 / (lo + hi);
}

/* The leading six hexadecimal digits of n, in their place. */
static uint32_t six_digits(uint32_t n) {
    int excess = 0;
    while (n >> excess >= 0x1000000) excess += 4;
    return n >> excess << excess;
}

/* Step IBM's generator, and give a uniform. */
static double randu(uint32_t *ix) {
    *ix = (*ix * 65539u) & 0x7fffffff;
    return six_digits(2 * six_digits(*ix)) / 4294967296.0;
}

static void uniforms(uint32_t seed, int n, double *out) {
    for (int i = 0; i < n; i++) out[i] = randu(&seed);
}

/* Lifetimes whose failure rate is azero + 2 bzero t. */
static void simulate(double azero, double bzero, int n, uint32_t seed, double *out) {
    uint32_t state = seed;
    for (int i = 0; i < n; i++) {
        double yfl = randu(&state);
        double arg = azero * azero - 4.0 * bzero * log(yfl);
        out[i] = (-azero + sqrt(arg)) / (2.0 * bzero);
    }
}

/* AHAT and BHAT by the method of moments. */
static void moments(const double *t, int n, double *out) {
    double xm1 = 0.0, xm2 = 0.0;
    for (int i = 0; i < n; i++) {
        xm1 += t[i];
        xm2 += t[i] * t[i];
    }
    xm1 /= n;
    xm2 /= n;
    for (double bhat = 0.001; bhat < 0.25; bhat += 0.001) {
        double ahat = (1.0 - bhat * xm2) / xm1;
        double dumm = ahat * ahat;
        double argphe = dumm / (2.0 * sqrt(bhat));
        int iarg = (int)fmin(100.0 * argphe / 10.0, 29.0);
        double power = fmin(dumm / (4.0 * bhat), 160.0);
        double eqn = exp(power) * sqrt(3.1417 / bhat) * PHE[iarg];
        if (eqn < xm1) {
            out[0] = ahat;
            out[1] = bhat;
            return;
        }
    }
    out[0] = out[1] = NAN; /* BHAT reached .25 */
}

/* AHAT and BHAT from the failure rate of a fitted truncated normal, at 0 and at t0. */
static void truncated_normal(const double *t, int n, double t0, double *out) {
    double xbar = 0.0, sbar = 0.0, z[2];
    out[0] = out[1] = NAN; /* if an index is outside its table */
    for (int i = 0; i < n; i++) xbar += t[i];
    xbar /= n;
    for (int i = 0; i < n; i++) sbar += (t[i] - xbar) * (t[i] - xbar);
    sbar /= n;
    double theta = sbar / (xbar * xbar);
    double row = 1000.0 * theta / 10.0;
    if (!(row >= 1.0 && row < 89.0)) return;
    double corr = CORR[(int)row - 1];
    double xmean = xbar - corr * xbar;
    double xvar = sbar + corr * xbar * xbar;
    double stdev = sqrt(xvar);
    for (int i = 0; i < 2; i++) {
        double gap = (i == 0 ? 0.0 : t0) - xmean;
        double cell = 100.0 * (gap / stdev) / 10.0;
        if (!(fabs(cell) < 30.0)) return;
        int iarg1 = (int)cell;
        double xnorm = PHE[abs(iarg1)];
        if (iarg1 < 0) xnorm = 1.0 - xnorm;
        double exarg = -gap * gap / (2.0 * xvar);
        z[i] = exp(exarg) / (xnorm * sqrt(6.28 * xvar));
    }
    out[0] = z[0];
    out[1] = (z[1] - z[0]) / t0;
}

/* n^i - i n^(i-1), as a 32-bit two's-complement register keeps it. */
static double correction(int n, int i) {
    if (i == 0) return 1.0;
    uint32_t power = 1;
    for (int m = 1; m < i; m++) power *= n;
    uint32_t word = power * n - i * power;
    return word < 0x80000000u ? word : word - 4294967296.0;
}

/* One polynomial, from the sums of the products of its factors taken k at a time. */
static void coefficients(const double *factor, int n, double *out) {
    double sums[MOST + 1] = {1.0};
    for (int j = 0; j < n; j++)
        for (int k = j + 1; k >= 1; k--) sums[k] += sums[k - 1] * factor[j];
    for (int i = 0; i < n; i++) out[i] = sums[n - i] * correction(n, i);
    out[n] = 0.0;
}

/* The likelihood's polynomial for b, and then that for a, highest power first. */
static void polynomials(const double *t, int n, double *out) {
    double trb[MOST], tra[MOST];
    double sum = 0.0, sumsq = 0.0;
    for (int i = 0; i < n; i++) {
        sum += t[i];
        sumsq += t[i] * t[i];
    }
    for (int i = 0; i < n; i++) {
        trb[i] = 2.0 * t[i] * sum - sumsq;
        tra[i] = sumsq / (2.0 * t[i]) - sum;
    }
    coefficients(trb, n, out);
    coefficients(tra, n, out + n + 1);
}

/* Answer a request that has the n numbers v, and give the length of the reply. */
static int answer(const char *name, const double *v, int n, double *out) {
    if (!strcmp(name, "chisq")) {
        out[0] = chisq(v[0], (int)v[1]);
        return 1;
    } else if (!strcmp(name, "aux")) {
        out[0] = aux(v[0], (int)v[1], v[2], v[3], v[4]);
        return 1;
    } else if (!strcmp(name, "tcfdd")) {
        tcfdd(v + 3, n - 3, (int)v[0], v[1], v[2], out);
        return 2;
    } else if (!strcmp(name, "randu")) {
        uniforms((uint32_t)v[0], (int)v[1], out);
        return (int)v[1];
    } else if (!strcmp(name, "simulate")) {
        simulate(v[0], v[1], (int)v[2], (uint32_t)v[3], out);
        return (int)v[2];
    } else if (!strcmp(name, "moments")) {
        moments(v, n, out);
        return 2;
    } else if (!strcmp(name, "truncated_normal")) {
        truncated_normal(v + 1, n - 1, v[0], out);
        return 2;
    } else if (!strcmp(name, "polynomials")) {
        polynomials(v, n, out);
        return 2 * (n + 1);
    }
    return 0;
}

int main(void) {
    static char line[32768];
    static double v[MOST], out[2 * (MOST + 1)];
    while (fgets(line, sizeof line, stdin)) {
        char *name = strtok(line, " \r\n"), *field;
        int n = 0;
        while (n < MOST && (field = strtok(NULL, " \r\n"))) v[n++] = strtod(field, NULL);
        int count = name ? answer(name, v, n, out) : 0;
        for (int i = 0; i < count; i++) printf(i ? " %.17g" : "%.17g", out[i]);
        putchar('\n');
    }
    return 0;
}
