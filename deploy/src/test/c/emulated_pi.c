/*
 * Plays a Raspberry Pi's kernel for a process that has this in LD_PRELOAD: the board's name, /dev/spidev0.0, two GPIO
 * chips and the wall clock. It follows the kernel where the kernel is unkind: a transfer over 4,096 bytes fails, the SPI
 * mode outlasts its user, a full queue of edges loses its oldest, and two lines' edges may be queued out of order.
 * Tests work the other side of the wires through the pi_ functions.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* The numbers in KernelGpioLines and DirectSpiBus. Compile this file for a processor to check them for it. */
_Static_assert(GPIO_GET_CHIPINFO_IOCTL == 0x8044B401 && GPIO_V2_GET_LINE_IOCTL == 0xC250B407, "chip requests");
_Static_assert(GPIO_V2_LINE_GET_VALUES_IOCTL == 0xC010B40E && GPIO_V2_LINE_SET_VALUES_IOCTL == 0xC010B40F, "values");
_Static_assert(SPI_IOC_WR_MODE32 == 0x40046B05 && O_CLOEXEC == 0x80000, "opening");
_Static_assert(SPI_IOC_MESSAGE(1) == 0x40206B00 && offsetof(struct spi_ioc_transfer, bits_per_word) == 26, "transfer");
_Static_assert(offsetof(struct gpiochip_info, label) == 32, "chip");
#define AT(type, field, offset) _Static_assert(offsetof(struct gpio_v2_line_##type, field) == offset, #field)
AT(request, consumer, 256);
AT(request, config.flags, 288);
AT(request, num_lines, 560);
AT(request, event_buffer_size, 564);
AT(request, fd, 588);
AT(event, id, 8);
AT(event, offset, 12);
AT(event, seqno, 16);
AT(event, line_seqno, 20);
_Static_assert(sizeof(struct gpio_v2_line_event) == 48, "event");

enum { MAX_FD = 1024, PINS = 54, MAX_QUEUE = GPIO_V2_LINES_MAX * 16, SPI_LIMIT = 4096, MAX_LINES = 2 };
enum kind { NONE, SPIDEV, OTHER_CHIP, HEADER_CHIP, LINES };

struct file {
    _Atomic enum kind kind;
    int plugging; /* A file from before the last unplugging is dead for good. */
    unsigned pins[MAX_LINES], line_seqno[MAX_LINES], lines, seqno, capacity, first, queued;
    uint64_t flags;
    struct gpio_v2_line_event queue[MAX_QUEUE];
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct file files[MAX_FD];
static struct file *owner[PINS];
static int level[PINS], absence = ENOENT, plugging, held, stray_closes;
static uint32_t spi_mode, spi_hz;
static void (*spi_device)(void *bytes, int length);
static _Atomic long clock_shift_s;
static _Thread_local int closed_last = -1;

static struct file *file_of(int fd) { return fd >= 0 && fd < MAX_FD && files[fd].kind != NONE ? &files[fd] : NULL; }

static int fail(int error) {
    errno = error;
    return -1;
}

/* An eventfd stands behind each file, so that the real poll() waits for it. */
static int create(enum kind kind) {
    int fd = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
    if (fd < 0 || fd >= MAX_FD) return fail(EMFILE);
    memset(files[fd].pins, 0, offsetof(struct file, queue) - offsetof(struct file, pins));
    files[fd].plugging = plugging;
    files[fd].kind = kind;
    return fd;
}

static void signal_readers(struct file *file) {
    uint64_t count = 1;
    int ready = file->plugging != plugging || (file->queued > 0 && !held);
    syscall(ready ? SYS_write : SYS_read, (int)(file - files), &count, sizeof count);
}

static void signal_all(void) {
    for (int fd = 0; fd < MAX_FD; fd++)
        if (files[fd].kind == LINES) signal_readers(&files[fd]);
}

static int open_path(const char *path, int flags, int mode) {
    closed_last = -1;
    if (strcmp(path, "/proc/device-tree/model") == 0) {
        static const char model[] = "Raspberry Pi Compute Module 5 Lite Rev 1.0";
        int fd = memfd_create("model", MFD_CLOEXEC);
        return pwrite(fd, model, sizeof model, 0) < 0 ? -1 : fd;
    }
    if (strncmp(path, "/dev/spidev", 11) != 0 && strncmp(path, "/dev/gpiochip", 13) != 0)
        return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
    enum kind kind = strcmp(path, "/dev/spidev0.0") == 0   ? SPIDEV
                     : strcmp(path, "/dev/gpiochip0") == 0 ? OTHER_CHIP
                     : strcmp(path, "/dev/gpiochip4") == 0 ? HEADER_CHIP
                                                           : NONE;
    pthread_mutex_lock(&lock);
    int fd = kind == NONE ? fail(ENOENT) : absence ? fail(absence) : create(kind);
    pthread_mutex_unlock(&lock);
    return fd;
}

#define DEFINE_OPEN(name)                                                                             \
    int name(const char *path, int flags, ...) {                                                      \
        va_list rest;                                                                                 \
        va_start(rest, flags);                                                                        \
        int mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, int) : 0;     \
        va_end(rest);                                                                                 \
        return open_path(path, flags, mode);                                                          \
    }
DEFINE_OPEN(open)
DEFINE_OPEN(open64)

int close(int fd) {
    struct file *file = file_of(fd);
    if (file || fd == closed_last) {
        pthread_mutex_lock(&lock);
        stray_closes += !file && fcntl(fd, F_GETFD) < 0;
        for (int pin = 0; file && pin < PINS; pin++)
            if (owner[pin] == file) owner[pin] = NULL;
        if (file) file->kind = NONE;
        pthread_mutex_unlock(&lock);
    }
    closed_last = file ? fd : -1;
    return syscall(SYS_close, fd);
}

static int request_lines(struct gpio_v2_line_request *request) {
    uint64_t flags = request->config.flags;
    int input = (flags & GPIO_V2_LINE_FLAG_INPUT) != 0, output = (flags & GPIO_V2_LINE_FLAG_OUTPUT) != 0;
    if (request->num_lines < 1 || request->num_lines > MAX_LINES || input == output || request->config.num_attrs)
        return fail(EINVAL);
    for (unsigned k = 0; k < request->num_lines; k++) {
        if (request->offsets[k] >= PINS) return fail(EINVAL);
        if (owner[request->offsets[k]]) return fail(EBUSY);
    }
    if ((request->fd = create(LINES)) < 0) return -1;
    struct file *file = &files[request->fd];
    file->flags = flags;
    file->lines = request->num_lines;
    file->capacity = request->event_buffer_size ? request->event_buffer_size : 16 * file->lines;
    if (file->capacity > MAX_QUEUE) file->capacity = MAX_QUEUE;
    for (unsigned k = 0; k < file->lines; k++) {
        owner[file->pins[k] = request->offsets[k]] = file;
        if (output) level[file->pins[k]] = 0;
    }
    return 0;
}

static int gpio_ioctl(struct file *file, unsigned long request, void *argument) {
    struct gpio_v2_line_values *values = argument;
    if (file->kind != LINES && request == GPIO_GET_CHIPINFO_IOCTL) {
        strcpy(((struct gpiochip_info *)argument)->label, file->kind == HEADER_CHIP ? "pinctrl-rp1" : "gpio-brcmstb");
        return 0;
    }
    if (file->kind == HEADER_CHIP && request == GPIO_V2_GET_LINE_IOCTL) return request_lines(argument);
    if (file->kind == LINES && request == GPIO_V2_LINE_GET_VALUES_IOCTL && values->mask) {
        values->bits = 0;
        for (unsigned k = 0; k < file->lines; k++) values->bits |= ((uint64_t)level[file->pins[k]] << k) & values->mask;
        return 0;
    }
    if (file->kind == LINES && request == GPIO_V2_LINE_SET_VALUES_IOCTL && values->mask) {
        if (!(file->flags & GPIO_V2_LINE_FLAG_OUTPUT)) return fail(EPERM);
        for (unsigned k = 0; k < file->lines; k++)
            if (values->mask >> k & 1) level[file->pins[k]] = values->bits >> k & 1;
        return 0;
    }
    return fail(EINVAL);
}

static int spi_ioctl(unsigned long request, void *argument) {
    uint32_t *word = argument;
    if (request == SPI_IOC_MESSAGE(1)) {
        struct spi_ioc_transfer *transfer = argument;
        unsigned char *bytes = (unsigned char *)(uintptr_t)transfer->rx_buf;
        if (transfer->len > SPI_LIMIT) return fail(EMSGSIZE);
        if (transfer->speed_hz) spi_hz = transfer->speed_hz;
        spi_device(bytes, transfer->len);
        /* In any other mode the bits are sampled on the wrong edge. */
        for (unsigned k = 0; spi_mode != SPI_MODE_0 && k < transfer->len; k++) bytes[k] <<= 1;
        return transfer->len;
    }
    if (request == SPI_IOC_RD_MODE32) *word = spi_mode;
    else if (request == SPI_IOC_WR_MODE32) spi_mode = *word;
    else if (request == SPI_IOC_RD_MAX_SPEED_HZ) *word = spi_hz;
    else if (request == SPI_IOC_WR_MAX_SPEED_HZ) spi_hz = *word;
    else if (request == SPI_IOC_RD_LSB_FIRST) *(uint8_t *)argument = (spi_mode & SPI_LSB_FIRST) != 0;
    else if (request == SPI_IOC_WR_LSB_FIRST)
        spi_mode = (spi_mode & ~SPI_LSB_FIRST) | (*(uint8_t *)argument ? SPI_LSB_FIRST : 0);
    else if (request == SPI_IOC_RD_BITS_PER_WORD) *(uint8_t *)argument = 8;
    else if (request != SPI_IOC_WR_BITS_PER_WORD || *(uint8_t *)argument != 8) return fail(EINVAL);
    return 0;
}

int ioctl(int fd, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    struct file *file = file_of(fd);
    if (!file) return syscall(SYS_ioctl, fd, request, argument);
    request &= UINT32_MAX;
    pthread_mutex_lock(&lock);
    int dead = file->plugging != plugging, spi = file->kind == SPIDEV;
    int result = dead ? fail(spi ? ESHUTDOWN : ENODEV) : spi ? 0 : gpio_ioctl(file, request, argument);
    pthread_mutex_unlock(&lock);
    /* Outside the lock, since the digitiser sets its ready line during a transfer. */
    return spi && !dead ? spi_ioctl(request, argument) : result;
}

ssize_t read(int fd, void *into, size_t length) {
    struct file *file = file_of(fd);
    if (!file) return syscall(SYS_read, fd, into, length);
    struct gpio_v2_line_event *events = into;
    size_t count = 0;
    pthread_mutex_lock(&lock);
    for (; file->queued > 0 && count < length / sizeof *events; file->queued--)
        events[count++] = file->queue[file->first++ % MAX_QUEUE];
    int dead = file->plugging != plugging;
    signal_readers(file);
    pthread_mutex_unlock(&lock);
    return dead ? fail(ENODEV) : count ? (ssize_t)(count * sizeof *events) : fail(EAGAIN);
}

int clock_gettime(clockid_t clock, struct timespec *now) {
    static int (*_Atomic real)(clockid_t, struct timespec *);
    if (!real) real = dlsym(RTLD_NEXT, "clock_gettime");
    int result = real(clock, now);
    if (clock == CLOCK_REALTIME) now->tv_sec += clock_shift_s;
    return result;
}

/* Drives an input. The edge is numbered and timed now, and `overtake` queues it ahead of the other line's last one. */
void pi_drive(int pin, int high, int overtake) {
    pthread_mutex_lock(&lock);
    struct file *file = owner[pin];
    uint64_t wanted = high ? GPIO_V2_LINE_FLAG_EDGE_RISING : GPIO_V2_LINE_FLAG_EDGE_FALLING;
    if (level[pin] != high && file && (file->flags & wanted)) {
        struct timespec now;
        clock_gettime(CLOCK_MONOTONIC, &now);
        if (file->queued == file->capacity) file->first++, file->queued--;
        unsigned end = file->first + file->queued++;
        struct gpio_v2_line_event *slot = &file->queue[end % MAX_QUEUE], *before = &file->queue[(end - 1) % MAX_QUEUE];
        if (overtake && file->queued > 1 && before->offset != (unsigned)pin) *slot = *before, slot = before;
        *slot = (struct gpio_v2_line_event){
            .timestamp_ns = now.tv_sec * 1000000000ull + now.tv_nsec,
            .id = high ? GPIO_V2_LINE_EVENT_RISING_EDGE : GPIO_V2_LINE_EVENT_FALLING_EDGE,
            .offset = pin,
            .seqno = ++file->seqno,
            .line_seqno = ++file->line_seqno[file->pins[0] != (unsigned)pin],
        };
        signal_readers(file);
    }
    level[pin] = high;
    pthread_mutex_unlock(&lock);
}

/* Turns a quadrature encoder by so many edges, backward if negative. Every seventh edge overtakes the one before. */
void pi_turn(int pin_a, int pin_b, int edges, int edges_per_s) {
    struct timespec due;
    clock_gettime(CLOCK_MONOTONIC, &due);
    for (int k = 0; k < (edges < 0 ? -edges : edges); k++) {
        due.tv_nsec += 1000000000 / edges_per_s;
        if (due.tv_nsec >= 1000000000) due.tv_sec++, due.tv_nsec -= 1000000000;
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
        int pin = (level[pin_a] == level[pin_b]) == (edges > 0) ? pin_a : pin_b;
        pi_drive(pin, !level[pin], k % 7 == 6);
    }
}

#define LOCKED(statement)              \
    do {                               \
        pthread_mutex_lock(&lock);     \
        statement;                     \
        pthread_mutex_unlock(&lock);   \
    } while (0)

/* With 0 the nodes are there. With an errno they cannot be opened, and those that are open die. */
void pi_set_absence(int error) { LOCKED(absence = error; plugging += error != 0; signal_all()); }

/* Keeps edges from their reader, as a long pause of its process would. */
void pi_hold_edges(int hold) { LOCKED(held = hold; signal_all()); }

int pi_queued_edges(int pin) {
    int count;
    LOCKED(count = owner[pin] ? (int)owner[pin]->queued : -1);
    return count;
}

/* 1 for a pull up, -1 for a pull down. */
int pi_pull(int pin) {
    uint64_t flags;
    LOCKED(flags = owner[pin] ? owner[pin]->flags : 0);
    return !!(flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP) - !!(flags & GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN);
}

int pi_open_files(void) {
    int count = 0;
    for (int fd = 0; fd < MAX_FD; fd++) count += files[fd].kind != NONE;
    return count;
}

int pi_level(int pin) { return level[pin]; }
int pi_stray_closes(void) { return stray_closes; }
int pi_spi_hz(void) { return spi_hz; }
void pi_set_spi_mode(int mode) { spi_mode = mode; }
void pi_set_spi_device(void (*device)(void *, int)) { spi_device = device; }
void pi_shift_clock(int seconds) { clock_shift_s = seconds; }
