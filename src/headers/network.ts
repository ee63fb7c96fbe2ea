// The library's headers for sockets. On macOS and FreeBSD an address starts with its length; elsewhere it is laid out as
// on Linux, which Winsock shares. WebAssembly and bare metal have no sockets of their own, and get Linux's.

import { byLibrary, defines, each, type HeaderTexts } from './writing.js';

const socket = (): string => `
#include <sys/uio.h>
#ifdef __OBJSIZE_BSD
typedef unsigned char sa_family_t;
#define __objsize_address_head(prefix) unsigned char prefix##_len; sa_family_t prefix##_family
${byLibrary('AF_INET6::30,freebsd=28')}
${defines('SOL_SOCKET=0xffff SO_REUSEADDR=4 SO_KEEPALIVE=8 SO_ERROR=0x1007 MSG_DONTWAIT=0x80')}
#else
typedef unsigned short sa_family_t;
#define __objsize_address_head(prefix) sa_family_t prefix##_family
#ifdef _WIN32
${defines('AF_INET6=23 SOL_SOCKET=0xffff SO_REUSEADDR=4 SO_KEEPALIVE=8 SO_ERROR=0x1007')}
#elif defined __mips__
${defines('AF_INET6=10 SOL_SOCKET=0xffff SO_REUSEADDR=4 SO_KEEPALIVE=8 SO_ERROR=0x1007 MSG_DONTWAIT=0x40')}
#else
${defines('AF_INET6=10 SOL_SOCKET=1 SO_REUSEADDR=2 SO_KEEPALIVE=9 SO_ERROR=4 MSG_DONTWAIT=0x40')}
#endif
#endif
${defines('AF_UNSPEC AF_UNIX AF_INET AF_LOCAL=AF_UNIX SOCK_RAW=3')}
${byLibrary('SOCK_STREAM:1:1:1:1:1,mips=2 SOCK_DGRAM:2:2:2:2:2,mips=1')}
${each('UNSPEC UNIX LOCAL INET INET6', (family) => `#define PF_${family} AF_${family}`)}
${defines('SHUT_RD SHUT_WR SHUT_RDWR MSG_OOB=1 MSG_PEEK')}
${byLibrary('MSG_WAITALL:0x100:0x40:8 MSG_NOSIGNAL:0x4000:0x80000,freebsd=0x20000')}
#ifdef _WIN32
typedef int socklen_t;
#else
typedef unsigned socklen_t;
#endif
struct sockaddr { __objsize_address_head(sa); char sa_data[14]; };
struct sockaddr_storage {
  __objsize_address_head(ss);
#ifdef __linux__
  char __padding[126 - sizeof(long)];
  unsigned long __alignment;
#else
  char __padding[118];
  long long __alignment;
#endif
};
int socket(int, int, int), socketpair(int, int, int, int[2]), listen(int, int), shutdown(int, int);
${each('bind connect', (name) => `int ${name}(int, const struct sockaddr *, socklen_t);`)}
${each('accept getsockname getpeername', (name) => `int ${name}(int, struct sockaddr *, socklen_t *);`)}
int setsockopt(int, int, int, const void *, socklen_t), getsockopt(int, int, int, void *, socklen_t *);
ssize_t recv(int, void *, size_t, int), send(int, const void *, size_t, int);
ssize_t recvfrom(int, void *, size_t, int, struct sockaddr *, socklen_t *);
ssize_t sendto(int, const void *, size_t, int, const struct sockaddr *, socklen_t);
`;

const local = (): string => `
#include <string.h>
#include <sys/socket.h>
#ifdef __OBJSIZE_BSD
struct sockaddr_un { __objsize_address_head(sun); char sun_path[104]; };
#else
struct sockaddr_un { __objsize_address_head(sun); char sun_path[108]; };
#endif
#define SUN_LEN(address) (__builtin_offsetof(struct sockaddr_un, sun_path) + strlen((address)->sun_path))
`;

const internet = (): string => `
#include <stdint.h>
#include <sys/socket.h>
typedef uint16_t in_port_t;
typedef uint32_t in_addr_t;
${defines('IP=0 ICMP=1 TCP=6 UDP=17 IPV6=41', 'IPPROTO_')}
${defines('ANY=((in_addr_t)0) LOOPBACK=((in_addr_t)0x7f000001) NONE=((in_addr_t)0xffffffff)', 'INADDR_')}
${byLibrary('INET_ADDRSTRLEN:16:16:22:16:16 INET6_ADDRSTRLEN:46:46:65:46:46')}
struct in_addr { in_addr_t s_addr; };
#ifdef _WIN32
struct in6_addr { union { uint8_t s6_addr[16]; uint16_t __words[8]; }; };
#else
struct in6_addr { union { uint8_t s6_addr[16]; uint32_t __words[4]; }; };
#endif
struct sockaddr_in {
  __objsize_address_head(sin); in_port_t sin_port; struct in_addr sin_addr; unsigned char sin_zero[8];
};
struct sockaddr_in6 {
  __objsize_address_head(sin6); in_port_t sin6_port; uint32_t sin6_flowinfo; struct in6_addr sin6_addr;
  uint32_t sin6_scope_id;
};
uint16_t htons(uint16_t), ntohs(uint16_t);
uint32_t htonl(uint32_t), ntohl(uint32_t);
`;

const conversions = (): string => `
#include <netinet/in.h>
in_addr_t inet_addr(const char *);
char *inet_ntoa(struct in_addr);
int inet_aton(const char *, struct in_addr *), inet_pton(int, const char *, void *);
const char *inet_ntop(int, const void *, char *, socklen_t);
`;

const interfaces = (): string => `
#include <sys/socket.h>
${defines('IF_NAMESIZE=16 IFNAMSIZ=16 IFF_UP=1 IFF_BROADCAST=2 IFF_LOOPBACK=8 IFF_RUNNING=0x40')}
struct ifreq {
  char ifr_name[IFNAMSIZ];
  union {
    struct sockaddr ifr_addr, ifr_dstaddr, ifr_broadaddr;
    short ifr_flags;
    int ifr_metric, ifr_mtu;
    char *ifr_data;
#ifndef __OBJSIZE_BSD
    struct sockaddr ifr_netmask, ifr_hwaddr;
    int ifr_ifindex;
    char ifr_slave[IFNAMSIZ], ifr_newname[IFNAMSIZ];
    struct { unsigned long mem_start, mem_end; unsigned short base_addr; unsigned char irq, dma, port; } ifr_map;
#endif
  };
};
unsigned if_nametoindex(const char *);
char *if_indextoname(unsigned, char *);
`;

export const NETWORK: HeaderTexts = {
  'sys/socket.h': socket,
  'sys/un.h': local,
  'netinet/in.h': internet,
  'arpa/inet.h': conversions,
  'net/if.h': interfaces,
  'sys/ioctl.h': () => 'int ioctl(int, unsigned long, ...);',
};
