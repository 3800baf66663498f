/* The C run-time extensions. starlet-cc sends a program's call of NAME to __decc_NAME, or if it has
   extra arguments to __decc_NAME_extended, with a null pointer after them. */
#ifndef __STARLET_CRTL_LOADED
#define __STARLET_CRTL_LOADED 1

#ifdef __cplusplus
extern "C" {
#else
extern int* __errno_location(void) __attribute__((__const__));
#endif

/* With VMS's defaults, these functions are others. */
#ifdef __DECC_VMS_DEFAULTS
#define __DECC_VARIES(name) __asm__("__decc_vms_" #name)
#else
#define __DECC_VARIES(name)
#endif

/* The errno value that stands for the condition value in vaxc$errno. */
#define __DECC_EVMSERR 65535
extern __thread int __decc_vms_errno;

void __decc_exit(int) __attribute__((__noreturn__));
void __decc__exit(int) __attribute__((__noreturn__));
void __decc_posix_exit(int) __attribute__((__noreturn__));
char* __decc_strerror(int);
char* __decc_strerror_extended(int, unsigned int, ...);
void __decc_perror(const char*);

char* __decc_getenv(const char*);
int __decc_system(const char*);
int __decc_posix_system(const char*);
int __decc_getpid(void);
#define __DECC_CLOCKS_PER_SEC 100
long __decc_clock(void);
unsigned int __decc_sleep(unsigned int);
int __decc_usleep(unsigned int);

struct _IO_FILE* __decc_popen(const char*, const char*) __DECC_VARIES(popen);
int __decc_pclose(struct _IO_FILE*);
int __decc_fork(void) __asm__("fork");
int __decc_setjmp(void*) __asm__("_setjmp") __attribute__((__returns_twice__));
void* __decc_begin_vfork(void);
int __decc_end_vfork(void);
int __decc_execl(const char*, const char*, ...);
int __decc_execle(const char*, const char*, ...);
int __decc_execlp(const char*, const char*, ...);
int __decc_execv(const char*, char* const*);
int __decc_execve(const char*, char* const*, char* const*);
int __decc_execvp(const char*, char* const*);

/* An entry of the LIB$INITIALIZE list. */
struct __decc_initializer {
  struct __decc_initializer* __next;
  void (*__routine)(void);
};
void __decc_add_initializer(struct __decc_initializer*) __attribute__((__visibility__("hidden")));

struct _IO_FILE* __decc_fopen(const char*, const char*) __DECC_VARIES(fopen);
struct _IO_FILE* __decc_fopen_extended(const char*, const char*, ...) __DECC_VARIES(fopen_extended);
struct _IO_FILE* __decc_freopen(const char*, const char*, struct _IO_FILE*) __DECC_VARIES(freopen);
struct _IO_FILE* __decc_freopen_extended(const char*, const char*, struct _IO_FILE*, ...)
    __DECC_VARIES(freopen_extended);
int __decc_open(const char*, int, unsigned int) __DECC_VARIES(open);
int __decc_open_extended(const char*, int, unsigned int, ...) __DECC_VARIES(open_extended);
int __decc_creat(const char*, unsigned int) __DECC_VARIES(creat);
int __decc_creat_extended(const char*, unsigned int, ...) __DECC_VARIES(creat_extended);

/* These go to RMS for a file that is in record mode. */
__PTRDIFF_TYPE__ __decc_read(int, void*, __SIZE_TYPE__);
__PTRDIFF_TYPE__ __decc_write(int, const void*, __SIZE_TYPE__);
long __decc_lseek(int, long, int);
long long __decc_lseek64(int, long long, int);
int __decc_fsync(int);
int __decc_close(int);
struct _IO_FILE* __decc_fdopen(int, const char*);
int __decc_fflush(struct _IO_FILE*);
__SIZE_TYPE__ __decc_fwrite(const void*, __SIZE_TYPE__, __SIZE_TYPE__, struct _IO_FILE*);

int __decc_access(const char*, int);
int __decc_chdir(const char*);
int __decc_chmod(const char*, unsigned int);
int __decc_mkdir(const char*, unsigned int, ...);
struct __dirstream* __decc_opendir(const char*);
int __decc_remove(const char*);
int __decc_rename(const char*, const char*) __DECC_VARIES(rename);
int __decc_rmdir(const char*);
int __decc_stat(const char*, void*);
int __decc_stat64(const char*, void*);
int __decc_unlink(const char*);

char* __decc_getcwd(char*, __SIZE_TYPE__) __DECC_VARIES(getcwd);
char* __decc_getcwd_extended(char*, __SIZE_TYPE__, int, ...);
char* __decc_getname(int, char*) __DECC_VARIES(getname);
char* __decc_getname_extended(int, char*, int, ...);
char* __decc_fgetname(struct _IO_FILE*, char*) __DECC_VARIES(fgetname);
char* __decc_fgetname_extended(struct _IO_FILE*, char*, int, ...);

/* The path of a file that exists or is new, or else its name as it was given. */
struct __decc_path {
  char __text[4096];
};
const char* __decc_linux_name(const char*, int __is_new, struct __decc_path*);

/* As fstatat, with its flags. A size must fit in so many bytes. */
#define __DECC_AT_DEFAULT (-100)
#define __DECC_AT_LINK 0x100
#define __DECC_AT_DESCRIPTOR 0x1000
struct __decc_facts {
  unsigned long long __device, __inode, __special;
  long long __size, __blocks, __seconds[3];
  long __nanoseconds[3], __block_size;
  char* __device_name;
  unsigned long __links;
  unsigned int __mode, __user, __group, __record_size;
  char __format, __attributes, __control_size;
};
int __decc_examine(int, const char*, int, unsigned int __size_bytes, struct __decc_facts*);

/* These need no header, and may be called in either case. */
int decc$feature_get(const char*, int);
int decc$feature_get_index(const char*);
char* decc$feature_get_name(int);
int decc$feature_get_value(int, int);
int decc$feature_set(const char*, int, int);
int decc$feature_set_value(int, int, int);
int decc$feature_show(const char*);
int decc$feature_show_all(void);
int decc$to_vms(const char*, int (*)(char*, int), int, int, ...);
int decc$from_vms(const char*, int (*)(char*), int, ...);
char* decc$translate_vms(const char*);
int decc$record_read(struct _IO_FILE*, void*, int);
int decc$record_write(struct _IO_FILE*, const void*, int);
int decc$match_wild(const char*, const char*);
unsigned int decc$fix_time(const void*);
int decc$set_child_standard_streams(int, int, int);
int decc$get_reentrancy(void);
int decc$set_reentrancy(int);
void decc$crtl_init(void);
void vaxc$crtl_init(void);

/* For va_count: the call under way, as a hash of the callee's name (0 if it is called through a
   pointer) and a byte for the count. Outside any such call, all ones. */
extern __thread unsigned int __decc_call;

#define __DECC_INLINE static __inline__ __attribute__((__always_inline__, __unused__))

__DECC_INLINE unsigned int __decc_begin_call(unsigned int __callee, unsigned int __count) {
  const unsigned int __outer = __decc_call;
  __decc_call = __callee << 8 | __count;
  return __outer;
}

__DECC_INLINE void __decc_end_call(const unsigned int* __outer) { __decc_call = *__outer; }

__DECC_INLINE int __decc_count_for(unsigned int __self, int __declared) {
  const unsigned int __callee = __decc_call >> 8;
  return __callee == __self || __callee == 0 ? (int)(__decc_call & 0xFF) : __declared;
}

#ifdef __cplusplus
}
#endif

#endif
