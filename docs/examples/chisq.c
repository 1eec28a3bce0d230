/* An example port for `retrohazard check`, of CHISQ alone. */
#include <math.h>
#include <stdio.h>

/* Hastings' coefficients A and A1 to A4, each a cubic in w = sqrt(2/nf), lowest power first. */
static const double below_the_mean[5][4] = {
    {.5, .1323, .0036, -.0038},      {.1968, -.0452, -.0128, .0067}, {.1152, -.0990, .0539, -.0168},
    {.0004, .0442, -.0866, .0398},   {.0195, -.0629, .0708, -.0269},
};
static const double above_the_mean[5][4] = {
    {.5, -.1323, -.0036, .0038},     {.2784, .0783, -.0051, 0},      {.2304, -.0247, -.0018, 0},
    {.0010, .0592, -.0852, .0398},   {.0781, -.0906, .0923, -.0366},
};

static double tail(const double c[5][4], double w, double t)
{
    double a[5];
    for (int i = 0; i < 5; i++)
        a[i] = c[i][0] + w * (c[i][1] + w * (c[i][2] + w * c[i][3]));
    return a[0] / pow(1 + t * (a[1] + t * (a[2] + t * (a[3] + t * a[4]))), 4);
}

static double chisq(double u, int nf)
{
    double w = sqrt(2.0 / nf);
    if (u < nf)
        return tail(below_the_mean, w, sqrt(nf / 2.0) * log(nf / u));
    return 1 - tail(above_the_mean, w, sqrt(u) - sqrt(nf));
}

int main(void)
{
    static char request[32000];
    double u;
    int nf;

    while (fgets(request, sizeof request, stdin)) {
        if (sscanf(request, "chisq %lf %d", &u, &nf) == 2)
            printf("%.17g", chisq(u, nf));
        putchar('\n'); /* alone, it means "not ported" */
    }
    return 0;
}
