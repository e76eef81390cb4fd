/* An encoder of the radar frame that frame.md defines, for a digitiser's firmware. */
#include <stdint.h>
#include <string.h>

static uint32_t crc32(uint32_t crc, const uint8_t *bytes, size_t n) {
    crc = ~crc;
    while (n--) {
        crc ^= *bytes++;
        for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320u : 0);
    }
    return ~crc;
}

struct header {
    char sync[4];
    uint8_t version, format, channel, flags;
    uint32_t boot, seq;
    uint64_t capture_ns;
    double start, step;
    uint32_t count, crc;
};
_Static_assert(sizeof(struct header) == 48, "no padding, and 64-bit doubles");

/* For a little-endian processor. `out` holds 52 + 2 * count bytes. A count of 0 makes a heartbeat. */
size_t epsr_frame(uint8_t *out, uint32_t boot, uint8_t channel, uint32_t seq, uint64_t capture_ns,
                  double start_ns, double interval_ns, const int16_t *samples, uint32_t count) {
    struct header h = {{'E', 'P', 'S', 'R'}, 1, count ? 1 : 0, channel, 0,
                       boot, seq, capture_ns, start_ns, interval_ns, count, 0};
    h.crc = crc32(0, (const uint8_t *)&h, 44);
    memcpy(out, &h, 48);
    if (count) memcpy(out + 48, samples, 2 * count);
    uint32_t crc = crc32(h.crc, out + 48, 2 * count);
    memcpy(out + 48 + 2 * count, &crc, 4);
    return 52 + 2 * count;
}

/* Three frames to check an encoder against. epsr_frame makes the first two.

A trace of channel 3: boot 1234ABCD, seq 17, captured at 2.5 s, with the i16 samples 0, 1000, -2000 and 32767, which
start at -0.5 ns and are 0.125 ns apart.

45 50 53 52 01 01 03 00 cd ab 34 12 11 00 00 00
00 f9 02 95 00 00 00 00 00 00 00 00 00 00 e0 bf
00 00 00 00 00 00 c0 3f 04 00 00 00 bd 03 8c d1
00 00 e8 03 30 f8 ff 7f e1 2c 0b 61

A heartbeat of the same radar.

45 50 53 52 01 00 00 00 cd ab 34 12 00 00 00 00
00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
00 00 00 00 00 00 00 00 00 00 00 00 4f f4 1f c0
4f f4 1f c0

A sweep of channel 0 in f32: seq 18, captured at 2.6 s, 12.5 m along at 47.25 N 8.5 E with no heading, with 0.5 - 0.25j at
300 MHz and 0.125 at 310 MHz.

45 50 53 52 01 03 00 03 cd ab 34 12 12 00 00 00
00 da f8 9a 00 00 00 00 00 00 00 00 a3 e1 b1 41
00 00 00 00 d0 12 63 41 02 00 00 00 d5 bf bc 0b
00 00 00 00 00 00 29 40 00 00 00 00 00 a0 47 40
00 00 00 00 00 00 21 40 00 00 00 00 00 00 f8 7f
00 00 00 3f 00 00 80 be 00 00 00 3e 00 00 00 00
1a ee 67 4c
*/
