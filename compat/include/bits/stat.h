/* struct stat, which <sys/stat.h> and <fcntl.h> both get from here, with DEC C's record attributes.
   Its layout varies with the module's options, so each module fills its own. */
#ifndef __STARLET_STAT_LOADED
#define __STARLET_STAT_LOADED 1

#if defined __DECC_VMS_DEFAULTS && !defined __cplusplus

#define stat __decc_host_stat
#include_next <bits/stat.h>
#undef stat

struct stat {
#ifdef __DECC_OLD_STAT
  dev_t st_dev;
  ino_t st_ino[3];
#else
  __dev_t st_dev;
  __ino64_t st_ino;
#endif
  __mode_t st_mode;
  int st_nlink;
  __uid_t st_uid;
  __gid_t st_gid;
  __dev_t st_rdev;
#ifdef __USE_FILE_OFFSET64
  __off64_t st_size;
#else
  __off_t st_size;
#endif
#ifdef __USE_XOPEN2K8
  struct timespec st_atim, st_mtim, st_ctim;
#else
  __time_t st_atime, st_mtime, st_ctime;
#endif
  char st_fab_rfm, st_fab_rat, st_fab_fsz;
  unsigned int st_fab_mrs;
  int st_blksize;
  __blkcnt64_t st_blocks;
};
#define __DECC_STAT_HAS_FAB 1

#else

/* Modules that cc compiled see the same layout, because the attributes take the place of padding.
 */
#if defined __x86_64__
#define __pad0 \
  st_fab_rfm:  \
  8, st_fab_rat : 8, st_fab_fsz : 8
#define st_fab_mrs __glibc_reserved[0]
#define __DECC_STAT_HAS_FAB 1
#elif defined __i386__ && !defined __USE_TIME_BITS64
#define __pad1 \
  st_fab_rfm:  \
  8, st_fab_rat : 8, st_fab_fsz : 8
#define st_fab_mrs __pad2
#define __DECC_STAT_HAS_FAB 1
#endif
#include_next <bits/stat.h>
#undef __pad0
#undef __pad1

#endif

typedef struct stat stat_t;

__DECC_INLINE int __decc_module_fstatat(int __directory, const char* __name, struct stat* __out,
                                        int __flags) {
  struct __decc_facts __facts;
  if (__decc_examine(__directory, __name, __flags, sizeof __out->st_size, &__facts) != 0) return -1;
#ifdef __DECC_OLD_STAT
  __out->st_dev = __facts.__device_name;
  __builtin_memcpy(__out->st_ino, &__facts.__inode, sizeof __out->st_ino);
#else
  __out->st_dev = __facts.__device;
  __out->st_ino = __facts.__inode;
#endif
  __out->st_mode = __facts.__mode;
  __out->st_nlink = __facts.__links;
  __out->st_uid = __facts.__user;
  __out->st_gid = __facts.__group;
  __out->st_rdev = __facts.__special;
  __out->st_size = __facts.__size;
  __out->st_blksize = __facts.__block_size;
  __out->st_blocks = __facts.__blocks;
  __out->st_atime = __facts.__seconds[0];
  __out->st_mtime = __facts.__seconds[1];
  __out->st_ctime = __facts.__seconds[2];
#ifdef __USE_XOPEN2K8
  __out->st_atim.tv_nsec = __facts.__nanoseconds[0];
  __out->st_mtim.tv_nsec = __facts.__nanoseconds[1];
  __out->st_ctim.tv_nsec = __facts.__nanoseconds[2];
#endif
#ifdef __DECC_STAT_HAS_FAB
  __out->st_fab_rfm = __facts.__format;
  __out->st_fab_rat = __facts.__attributes;
  __out->st_fab_fsz = __facts.__control_size;
  __out->st_fab_mrs = __facts.__record_size;
#endif
  return 0;
}

__DECC_INLINE int __decc_module_stat(const char* __name, struct stat* __out) {
  return __decc_module_fstatat(__DECC_AT_DEFAULT, __name, __out, 0);
}

__DECC_INLINE int __decc_module_lstat(const char* __name, struct stat* __out) {
  return __decc_module_fstatat(__DECC_AT_DEFAULT, __name, __out, __DECC_AT_LINK);
}

__DECC_INLINE int __decc_module_fstat(int __descriptor, struct stat* __out) {
  return __decc_module_fstatat(__descriptor, "", __out, __DECC_AT_DESCRIPTOR);
}

#endif
