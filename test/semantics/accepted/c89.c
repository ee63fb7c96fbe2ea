/* oracles: gcc clang
   std: c89 */
int inline, restrict, typeof, asm, bool, true;

main(argc, argv)
char **argv;
{
  extern later();
  char *copy = malloc(strlen(argv[0]) + 1);
  return undeclared(argc, copy) + later();
}
