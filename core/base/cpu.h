/* What the machine allows this process. */
#ifndef TS_BASE_CPU_H
#define TS_BASE_CPU_H

/* The processors in the affinity mask, or fewer if a cgroup's quota pays for fewer. */
int ts_usable_processors(void);

/* The whole processors that the tightest quota allows, rounded up; INT_MAX if there is none.
 * `membership` is a file like /proc/self/cgroup, and `root` is where the groups are mounted. */
int ts_cgroup_processors(const char *membership, const char *root);

#endif
