/* Harmless calls of real libraries. The program prints the name of each probe
 * in which Valgrind sees an error. Calls that must fail get a bad descriptor or
 * a missing file, and nothing touches a network. */
#include <Python.h>

#include <arpa/inet.h>
#include <curl/curl.h>
#include <curses.h>
#include <fcntl.h>
#include <glib-object.h>
#include <openssl/evp.h>
#include <openssl/rand.h>
#include <openssl/sha.h>
#include <poll.h>
#include <signal.h>
#include <sqlite3.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <valgrind/valgrind.h>
#include <zlib.h>

static struct {
  const char *label;
  void (*run)(void);
} probes[200];
static int probe_count;
static volatile int taken;

#define PROBE(name)                                                            \
  static void name(void);                                                      \
  __attribute__((constructor)) static void add_##name(void) {                  \
    probes[probe_count].run = name;                                            \
    probes[probe_count++].label = #name;                                       \
  }                                                                            \
  static void name(void)
#define USE(value) ((value) == 42 ? taken++ : 0)

/* A call that succeeds writes its output up to `last`, and nothing after it. */
#define WRITES(name, type, last, succeeds)                                     \
  PROBE(name##_writes_all) {                                                   \
    struct {                                                                   \
      __typeof__(type) out;                                                    \
      char next;                                                               \
    } s;                                                                       \
    if (succeeds)                                                              \
      USE(last);                                                               \
  }                                                                            \
  PROBE(name##_writes_no_more) {                                               \
    struct {                                                                   \
      __typeof__(type) out;                                                    \
      char next;                                                               \
    } s;                                                                       \
    if (succeeds)                                                              \
      USE(s.next);                                                             \
  }

/* A call that fails leaves its output alone. */
#define FAILS(name, type, part, call)                                          \
  PROBE(name##_fails) {                                                        \
    __typeof__(type) out;                                                      \
    call;                                                                      \
    USE(part);                                                                 \
  }

/* A call reads what `last` sets, and needs nothing that `first` leaves out. */
#define READS(name, type, first, last, call)                                   \
  PROBE(name##_reads_last) {                                                   \
    __typeof__(type) in;                                                       \
    first;                                                                     \
    USE(call);                                                                 \
  }                                                                            \
  PROBE(name##_reads_no_more) {                                                \
    __typeof__(type) in;                                                       \
    first;                                                                     \
    last;                                                                      \
    USE(call);                                                                 \
  }

static int ends[2];
static const time_t epoch;
static sqlite3 *db;
static CURL *transfer;
static char room[256];

/* libc */
WRITES(stat, struct stat, s.out.st_ctim.tv_nsec, !stat("/", &s.out))
WRITES(uname, struct utsname, s.out.machine[0], !uname(&s.out))
WRITES(getrusage, struct rusage, s.out.ru_nivcsw, !getrusage(0, &s.out))
WRITES(getrlimit, struct rlimit, s.out.rlim_max, !getrlimit(0, &s.out))
WRITES(clock, struct timespec, s.out.tv_nsec, !clock_gettime(0, &s.out))
WRITES(time, time_t, s.out, time(&s.out))
WRITES(gmtime, struct tm, (long)s.out.tm_zone, gmtime_r(&epoch, &s.out))
WRITES(pipe, int[2], s.out[1], !pipe(s.out))
WRITES(pton4, struct in_addr, s.out.s_addr,
       inet_pton(AF_INET, "1.2.3.4", &s.out) > 0)
WRITES(pton6, struct in6_addr, s.out.s6_addr[15],
       inet_pton(AF_INET6, "::1", &s.out) > 0)
WRITES(fionread, int, s.out, !ioctl(ends[0], FIONREAD, &s.out))
WRITES(mutex, pthread_mutex_t, s.out.__size[39],
       !pthread_mutex_init(&s.out, NULL))
FAILS(stat, struct stat, out.st_mode, stat("/no/such/file", &out))
FAILS(read, char, out, read(-1, &out, 1))
FAILS(readlink, char[8], out[0], readlink("/", out, 8))
FAILS(window, struct winsize, out.ws_col, ioctl(-1, TIOCGWINSZ, &out))
FAILS(waitpid, int, out, waitpid(-1, &out, WNOHANG))
FAILS(count, int, out, sscanf("1;", "%d,%n", &(int){0}, &out))
FAILS(strptime, struct tm, out.tm_hour, strptime("2020", "%Y", &out))
READS(poll, struct pollfd, in.fd = ends[0], in.events = 0, poll(&in, 1, 0))
READS(nanosleep, struct timespec, in.tv_sec = 0, in.tv_nsec = 1,
      nanosleep(&in, NULL))
READS(setrlimit, struct rlimit, in.rlim_cur = 0, in.rlim_max = 0,
      setrlimit(RLIMIT_CORE, &in))
READS(resize, struct winsize, in.ws_row = in.ws_col = in.ws_xpixel = 1,
      in.ws_ypixel = 1, ioctl(-1, TIOCSWINSZ, &in))
READS(sigaction, struct sigaction,
      (in.sa_handler = SIG_IGN, sigemptyset(&in.sa_mask)), in.sa_flags = 0,
      sigaction(SIGUSR1, &in, NULL))
READS(bind, struct sockaddr_in, (in.sin_family = AF_INET, in.sin_port = 0),
      in.sin_addr.s_addr = 0, bind(-1, (void *)&in, sizeof in))
READS(lock, struct flock, (in.l_type = F_UNLCK, in.l_whence = in.l_start = 0),
      in.l_len = 0, fcntl(-1, F_SETLK, &in))
READS(strftime, struct tm, in.tm_hour = 1, in.tm_min = 1,
      strftime(room, 9, "%H:%M", &in) + room[4])
READS(mktime, struct tm,
      in.tm_sec = in.tm_min = in.tm_hour = in.tm_mday = in.tm_mon = in.tm_year =
          1,
      in.tm_isdst = 0, mktime(&in))
READS(writev, int[2], in[0] = 1, in[1] = 1,
      writev(ends[1], &(struct iovec){in, sizeof in}, 1))
READS(execv, char *[2], in[0] = "x", in[1] = NULL, execv("/no/such/file", in))
READS(precision, char[2], in[0] = 'x', in[1] = 'y',
      snprintf(room, 9, "%.*s", 2, in))

/* zlib */
READS(deflate_init, z_stream, in.zalloc = NULL, in.zfree = NULL,
      deflateInit(&in, 1))
READS(compress, uLongf, (void)0, in = sizeof room,
      compress((Bytef *)room, &in, (Bytef *)"x", 1))
READS(crc32, Bytef[2], in[0] = 1, in[1] = 1, crc32(0, in, 2))
FAILS(gzread, char, out, gzread(NULL, &out, 1))

/* OpenSSL */
WRITES(sha256, unsigned char[32], s.out[31], SHA256((void *)"x", 1, s.out))
WRITES(sha1, unsigned char[20], s.out[19], SHA1((void *)"x", 1, s.out))
WRITES(digest, unsigned, s.out,
       EVP_Digest("x", 1, (void *)room, &s.out, EVP_sha1(), NULL))
READS(compare, char[2], in[0] = 1, in[1] = 1,
      CRYPTO_memcmp(in, "\1\1", 2) && taken)
FAILS(bio_read, char, out, BIO_read(BIO_new(BIO_s_mem()), &out, 1))
PROBE(openssl_allocates) { USE(*(char *)OPENSSL_malloc(1)); }
PROBE(openssl_zeroes) { USE(*(char *)OPENSSL_zalloc(1)); }

/* SQLite */
WRITES(prepare, sqlite3_stmt *, (long)s.out,
       sqlite3_prepare_v2(db, "wrong", -1, &s.out, NULL))
WRITES(exec, char *, (long)s.out, !sqlite3_exec(db, "", NULL, NULL, &s.out))
READS(mprintf, char[1], (void)0, in[0] = 0, (long)sqlite3_mprintf("%s", in))
FAILS(blob_read, char, out, sqlite3_blob_read(NULL, &out, 1, 0))
PROBE(sqlite_allocates) { USE(*(char *)sqlite3_malloc(1)); }

/* libcurl */
WRITES(getinfo, long, s.out,
       !curl_easy_getinfo(transfer, CURLINFO_RESPONSE_CODE, &s.out))
FAILS(getinfo, long, out,
      curl_easy_getinfo(transfer, CURLINFO_LONG + 999, &out))
READS(setopt, char[1], (void)0, in[0] = 0,
      curl_easy_setopt(transfer, CURLOPT_USERAGENT, in))

/* GLib */
WRITES(contents, char *, (long)s.out,
       !g_file_get_contents("/no/such/file", &s.out, NULL, NULL))
WRITES(queue, GQueue, s.out.length, (g_queue_init(&s.out), 1))
FAILS(shell, int, out, g_shell_parse_argv("'", &out, NULL, NULL))
READS(error, GError *, (void)0, in = NULL,
      g_ascii_string_to_signed("1", 10, 0, 9, NULL, &in))
PROBE(glib_allocates) { USE(*g_new(char, 1)); }
PROBE(glib_zeroes) { USE(*g_new0(char, 1)); }

/* ncurses, with no screen */
FAILS(getmouse, MEVENT, out.y, getmouse(&out))
WRITES(get_wch, wint_t, s.out, wget_wch(NULL, &s.out) == ERR)

/* Python */
WRITES(parse, int, s.out,
       PyArg_ParseTuple(Py_BuildValue("(i)", 1), "i", &s.out))
WRITES(parse_short, short, s.out,
       PyArg_ParseTuple(Py_BuildValue("(i)", 1), "h", &s.out))
FAILS(optional, int, out, PyArg_ParseTuple(PyTuple_New(0), "|i", &out))
READS(next, Py_ssize_t, (void)0, in = 0,
      PyDict_Next(PyDict_New(), &in, NULL, NULL))

int main(void) {
  PyConfig config;
  PyConfig_InitIsolatedConfig(&config);
  config.site_import = config._init_main = 0;
  Py_InitializeFromConfig(&config);
  transfer = curl_easy_init();
  if (pipe(ends) || sqlite3_open(":memory:", &db) || !transfer)
    return 1;
  for (int i = 0; i < probe_count; i++) {
    unsigned errors = VALGRIND_COUNT_ERRORS;
    memset(room, 0, sizeof room);
    probes[i].run();
    if (VALGRIND_COUNT_ERRORS > errors)
      puts(probes[i].label);
  }
  return 0;
}
