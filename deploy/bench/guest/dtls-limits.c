/*
 * Takes the gateway's CoAP server on loopback just past its stated limits, with OpenSSL, and prints what it got as JSON.
 * Usage: dtls-limits IDENTITY KEY
 */
#include <arpa/inet.h>
#include <err.h>
#include <openssl/ssl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { SESSIONS_TRIED = 130, OBSERVATIONS_TRIED = 260, PATIENCE_SECONDS = 5, MAX_WAIT_MINUTES = 5, OBSERVE = 6 };

static SSL_CTX *context;
static const char *identity, *key;

static unsigned credentials(SSL *session, const char *hint, char *name, unsigned name_size, uint8_t *psk, unsigned psk_size) {
    (void)session, (void)hint;
    snprintf(name, name_size, "%s", identity);
    return snprintf((char *)psk, psk_size, "%s", key);
}

static bool readable(SSL *session) {
    return poll(&(struct pollfd){SSL_get_fd(session), POLLIN, 0}, 1, 1000 * PATIENCE_SECONDS) > 0;
}

/* A new session from a port of its own, or NULL. */
static SSL *handshake(void) {
    struct sockaddr_in server = {.sin_family = AF_INET, .sin_port = htons(5684), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    int udp = socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK, 0);
    if (connect(udp, (void *)&server, sizeof server)) err(1, "connect");
    BIO *bio = BIO_new_dgram(udp, BIO_CLOSE);
    BIO_ctrl_set_connected(bio, &server);
    SSL *session = SSL_new(context);
    SSL_set_bio(session, bio, bio);
    time_t deadline = time(NULL) + PATIENCE_SECONDS;
    for (int result; (result = SSL_connect(session)) != 1;) {
        if (SSL_get_error(session, result) != SSL_ERROR_WANT_READ || time(NULL) > deadline || !readable(session)) return NULL;
    }
    return session;
}

/* Asks to observe /details/flange as SenML. Gives -1 for no content, 0 for content alone, and 1 for an observation. */
static int observe(SSL *session, int number) {
    uint8_t request[] = "\x42\x01IDTK\x60\x57" "details" "\x06" "flange" "\x61\x70", answer[2048];
    request[2] = request[4] = number >> 8;
    request[3] = request[5] = number;
    SSL_write(session, request, sizeof request - 1);
    while (readable(session)) {
        int length = SSL_read(session, answer, sizeof answer);
        if (length > 6 && memcmp(answer + 4, request + 4, 2) == 0) {
            /* The options up to Observe are short, so each has a header of one byte. */
            int option = 0;
            for (int at = 6; at < length && option < OBSERVE; at += 1 + (answer[at] & 15)) option += answer[at] >> 4;
            return answer[1] != 0x45 ? -1 : option == OBSERVE;
        }
    }
    return -1;
}

int main(int argc, char **argv) {
    if (argc != 3) errx(2, "no identity and key");
    identity = argv[1];
    key = argv[2];
    context = SSL_CTX_new(DTLS_client_method());
    SSL_CTX_set_cipher_list(context, "PSK-AES128-GCM-SHA256");
    SSL_CTX_set_psk_client_callback(context, credentials);

    SSL *sessions[SESSIONS_TRIED];
    int open = 0, answered = 0, observed = 0;
    for (int i = 0; i < SESSIONS_TRIED; i++) {
        sessions[open] = handshake();
        open += sessions[open] != NULL;
    }
    for (int i = 0; open > 0 && i < OBSERVATIONS_TRIED; i++) {
        int result = observe(sessions[i % open], i);
        answered += result >= 0;
        observed += result > 0;
    }
    /* A session makes room a minute after its last message, and notifications that get no answer go on for a while. */
    bool later = false;
    for (int minutes = 0; minutes < MAX_WAIT_MINUTES && !later; minutes++) {
        sleep(60);
        later = handshake();
    }
    key = "not the key that the gateway has";
    bool wrong_key = handshake();
    identity = "stranger";
    key = argv[2];
    bool stranger = handshake();
    printf("{\"sessions\": %d, \"unanswered\": %d, \"observations\": %d, \"later\": %d, \"wrong_key\": %d, \"stranger\": %d}\n",
           open, OBSERVATIONS_TRIED - answered, observed, later, wrong_key, stranger);
}
