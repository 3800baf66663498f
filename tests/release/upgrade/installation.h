/* An installed Starlet that is replaced while it is in use, as a package manager replaces it.
 *
 * The current directory has two trees, `released` and `today`. `installed` is a copy of one of
 * them, and every program of this test loads its library from there. */
#ifndef STARLET_TESTS_RELEASE_INSTALLATION_H
#define STARLET_TESTS_RELEASE_INSTALLATION_H

#include <sys/types.h>

/* A shared system has four simulated CPUs, and gives this user every privilege. */
enum SystemKind { kShared, kPersonal };

/* Installs the release, and starts a system with it. Whatever is running when the case ends, in any
 * way, is killed. */
void Boot(enum SystemKind kind);

/* Installs today's tree, kills the executive with SIGKILL, and waits for its successor. */
void Upgrade(void);

/* The last two steps of that, alone. */
void Restart(void);

/* Tells the builds of a file apart: LibraryIn("today") is the inode of today's library. */
ino_t LibraryIn(const char* tree);

#endif
