/* Quotas of processors, on trees of files laid out as in the kernel's admin-guide/cgroup-v2.rst and
 * scheduler/sched-bwc.rst. */
#include "base/cpus.h"
#include "support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define V2 "sys/fs/cgroup/"
#define V1 "sys/fs/cgroup/cpu/"

static const struct {
    size_t expected;
    const char *groups, *files[3][2];
} trees[] = {
    {2, "0::/\n", {{V2 "cpu.max", "200000 100000\n"}}},
    {2, "0::/\n", {{V2 "cpu.max", "150000 100000\n"}}},
    {1, "0::/\n", {{V2 "cpu.max", "1000 100000\n"}}},
    {SIZE_MAX, "0::/\n", {{V2 "cpu.max", "max 100000\n"}}},
    {3, "0::/a/b\n", {{V2 "a/b/cpu.max", "30000 10000\n"}, {V2 "a/cpu.max", "800000 100000\n"}}},
    {4, "0::/a/b\n", {{V2 "a/b/cpu.max", "max 100000\n"}, {V2 "a/cpu.max", "400000 100000\n"}}},
    {5, "0::/job:7", {{V2 "job:7/cpu.max", "500000 100000\n"}}},
    {SIZE_MAX, "0::/ab\n", {{V2 "a/cpu.max", "100000 100000\n"}}},
    {6,
     "5:cpuset:/other\n4:cpuacct,cpu:/job\n0::/\n",
     {{V1 "job/cpu.cfs_quota_us", "300000\n"}, {V1 "job/cpu.cfs_period_us", "50000\n"}}},
    {2,
     "4:cpu,cpuacct:/docker/4f2a\n",
     {{V1 "cpu.cfs_quota_us", "200000\n"}, {V1 "cpu.cfs_period_us", "100000\n"}}},
    {SIZE_MAX, "1:cpu:/\n", {{V1 "cpu.cfs_quota_us", "-1\n"}, {V1 "cpu.cfs_period_us", "9\n"}}},
    {SIZE_MAX, "1:cpuset:/\n", {{V1 "cpu.cfs_quota_us", "9\n"}, {V1 "cpu.cfs_period_us", "9\n"}}},
    {SIZE_MAX, "1:cpu:/\n", {{V1 "cpu.cfs_quota_us", "100000\n"}}},
    {SIZE_MAX, "0::/\n", {{V2 "cpu.max", "100000 0\n"}}},
    {SIZE_MAX, "nonsense\n\n:\n", {{V2 "cpu.max", "100000 100000\n"}}},
    {SIZE_MAX, NULL, {{V2 "cpu.max", "100000 100000\n"}}},
};

static void create(const char *root, const char *name, const char *text)
{
    char path[200];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

START_TEST(the_least_quota_counts)
{
    char root[] = "/tmp/splfit-cpus-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(root));
    if (trees[_i].groups)
        create(root, "proc/self/cgroup", trees[_i].groups);
    for (size_t k = 0; trees[_i].files[k][0]; k++)
        create(root, trees[_i].files[k][0], trees[_i].files[k][1]);
    size_t quota = cpus_quota(root);
    ck_assert_int_eq(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    ck_assert_uint_eq(quota, trees[_i].expected);
}
END_TEST

TEST_CASE(cpus)
{
    tcase_add_loop_test(tests, the_least_quota_counts, 0, LENGTH(trees));
}
