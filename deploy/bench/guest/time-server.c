/* An SNTP server (RFC 4330) on loopback, for systemd-timesyncd. Usage: time-server SECONDS, the Unix time of this boot. */
#include <arpa/inet.h>
#include <err.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { REFERENCE = 16, ORIGIN = 24, RECEIVE = 32, TRANSMIT = 40, PACKET = 48 };
static const uint64_t SECONDS_FROM_1900_TO_1970 = 2208988800;

int main(int argc, char **argv) {
    if (argc != 2) errx(2, "no time");
    struct sockaddr_in peer = {.sin_family = AF_INET, .sin_port = htons(123), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof peer;
    int server = socket(AF_INET, SOCK_DGRAM, 0);
    if (bind(server, (void *)&peer, size) || daemon(0, 0)) err(1, "cannot serve");
    for (uint8_t in[PACKET]; recvfrom(server, in, PACKET, 0, (void *)&peer, &size) >= 0;) {
        struct timespec up;
        clock_gettime(CLOCK_BOOTTIME, &up);
        uint32_t stamp[] = {htonl(SECONDS_FROM_1900_TO_1970 + atoll(argv[1]) + up.tv_sec), htonl(up.tv_nsec * 0x1p32 / 1e9)};
        uint8_t out[PACKET] = {0x24, 1}; /* Version 4, a server, stratum 1. */
        memcpy(out + ORIGIN, in + TRANSMIT, sizeof stamp);
        memcpy(out + REFERENCE, stamp, sizeof stamp);
        memcpy(out + RECEIVE, stamp, sizeof stamp);
        memcpy(out + TRANSMIT, stamp, sizeof stamp);
        sendto(server, out, PACKET, 0, (void *)&peer, size);
    }
    err(1, "receive");
}
