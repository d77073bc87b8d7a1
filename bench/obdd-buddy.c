/* Runs a straight-line program of OBDD operations from standard input on BuDDy. See obdd.mjs. */
#include <bdd.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  int variables, count;
  if (argc != 3 || scanf("%d %d", &variables, &count) != 2) return 2;
  bdd_init(atoi(argv[1]), atoi(argv[2]));
  bdd_gbc_hook(NULL);
  bdd_setmaxincrease(1 << 26);
  bdd_setvarnum(variables);

  /* Each value is used once, so it can be collected after that. */
  BDD *values = malloc(count * sizeof *values);
  for (int i = 0; i < count; i++) {
    char op;
    int a, b;
    if (scanf(" %c %d %d", &op, &a, &b) != 3) return 2;
    if (op == 'v') {
      values[i] = b ? bdd_ithvar(a) : bdd_nithvar(a);
      continue;
    }
    values[i] = bdd_addref(bdd_apply(values[a], values[b], op == '&' ? bddop_and : bddop_or));
    bdd_delref(values[a]);
    bdd_delref(values[b]);
  }
  printf("%d %.0f\n", bdd_nodecount(values[count - 1]), bdd_satcount(values[count - 1]));
  return 0;
}
