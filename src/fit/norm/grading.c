#include "fit/norm/grading.h"

enum { ERROR_SAMPLES = 8 };

/* The Bernstein polynomials of degree 5 at s. */
static void bernstein(double s, double value[QUINTIC_TERMS])
{
    double q = 1 - s, ss = s * s, qq = q * q;
    value[0] = qq * qq * q;
    value[1] = 5 * qq * qq * s;
    value[2] = 10 * qq * q * ss;
    value[3] = 10 * qq * ss * s;
    value[4] = 5 * q * ss * ss;
    value[5] = ss * ss * s;
}

/* Coefficient k has the hat integrals (6 - k) / 42 and (k + 1) / 42. Sums and differences of
 * mirrored coefficients part the four conditions into two pairs. */
void fit_quintic(const Dual *dual, Bend bend, const double u[2], HatIntegrals integrals,
                 double coefficient[QUINTIC_TERMS])
{
    const double node = 0.125; /* near the zero of the error's leading term */
    double basis[QUINTIC_TERMS], inner[2], end[2], outer_pair[2], inner_pair[2];
    bernstein(node, basis);
    for (int side = 0; side < 2; side++) {
        end[side] = second_derivative(dual, bend, u[side]);
        inner[side] = second_derivative(dual, bend, u[side] + node * (u[!side] - u[side]));
    }
    for (int odd = 0; odd < 2; odd++) {
        double sign = odd ? -1 : 1, ends = end[0] + sign * end[1];
        double integral = 42 * (integrals.left + sign * integrals.right) - (6 + sign) * ends;
        double value = inner[0] + sign * inner[1] - (basis[0] + sign * basis[5]) * ends;
        double weight[2] = {5 + 2 * sign, 4 + 3 * sign};
        double at_node[2] = {basis[1] + sign * basis[4], basis[2] + sign * basis[3]};
        double determinant = weight[0] * at_node[1] - weight[1] * at_node[0];
        outer_pair[odd] = (integral * at_node[1] - weight[1] * value) / determinant;
        inner_pair[odd] = (weight[0] * value - integral * at_node[0]) / determinant;
    }
    coefficient[0] = end[0];
    coefficient[1] = (outer_pair[0] + outer_pair[1]) / 2;
    coefficient[2] = (inner_pair[0] + inner_pair[1]) / 2;
    coefficient[3] = (inner_pair[0] - inner_pair[1]) / 2;
    coefficient[4] = (outer_pair[0] - outer_pair[1]) / 2;
    coefficient[5] = end[1];
}

/* The left hat integral of the quintic's part from 0 to s, by de Casteljau's subdivision. */
static double left_integral_up_to(const double coefficient[QUINTIC_TERMS], double s)
{
    double row[QUINTIC_TERMS], sum = 0;
    for (int k = 0; k < QUINTIC_TERMS; k++)
        row[k] = coefficient[k];
    for (int k = 0; k < QUINTIC_TERMS; k++) {
        sum += row[0] * (QUINTIC_TERMS - k) / 42;
        for (int j = 0; j + k + 1 < QUINTIC_TERMS; j++)
            row[j] += s * (row[j + 1] - row[j]);
    }
    return sum;
}

static Grade measure_grade(const Dual *dual, double ratio)
{
    double coefficient[QUINTIC_TERMS], width = 1 - ratio;
    fit_quintic(dual, BEND_FREE, (double[]){1, ratio}, hat_integrals(dual, BEND_FREE, 1, ratio),
                coefficient);
    Grade grade = {.ratio = ratio};
    for (int k = 1; k < ERROR_SAMPLES; k++) {
        double s = (double)k / ERROR_SAMPLES, distance = s * width;
        double miss = left_integral_up_to(coefficient, s) -
                      hat_integrals(dual, BEND_FREE, 1, 1 - distance).left;
        grade.error = larger(fabs(miss) * distance * distance, grade.error);
    }
    for (int k = 0; k < QUINTIC_TERMS; k++)
        grade.wrong_sign -= smaller(coefficient[k], 0) * width / QUINTIC_TERMS;
    return grade;
}

/* The logarithms of the ratios shrink geometrically, to a piece on which f'' changes by a tenth.
 * A piece may be cut short, so each grade also answers for the shorter ones. */
Grading grading_for(const Dual *dual)
{
    Grading grading;
    double shortest = 0.1 / larger(dual->exponent, 1), longest = 5;
    for (int k = GRADES; k-- > 0;) {
        double decay = longest * pow(shortest / longest, (k - 1.0) / (GRADES - 2));
        Grade *grade = &grading.grade[k];
        *grade = measure_grade(dual, k > 0 ? exp(-decay) : 0);
        if (k + 1 < GRADES) {
            grade->error = larger(grade->error, grade[1].error);
            grade->wrong_sign = larger(grade->wrong_sign, grade[1].wrong_sign);
        }
    }
    return grading;
}

double longest_piece(const Grading *grading, double error, double wrong_sign)
{
    const Grade *grade = grading->grade;
    while (grade < grading->grade + GRADES - 1 &&
           (grade->error > error || grade->wrong_sign > wrong_sign))
        grade++;
    return grade->ratio;
}
