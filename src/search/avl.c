#include "search/avl.h"

SppAvl spp_avl_new(uint32_t item_count) {
  SppAvl tree = {g_new0(SppAvlNode, (size_t)item_count + 1), item_count, item_count};
  tree.nodes[tree.none].best_rank = UINT32_MAX;
  return tree;
}

void spp_avl_clear(SppAvl *tree) {
  g_clear_pointer(&tree->nodes, g_free);
}

/* Gives `top` these children and recomputes its totals. */
static inline uint32_t attach(SppAvlNode *nodes, uint32_t left, uint32_t top, uint32_t right) {
  SppAvlNode *node = &nodes[top];
  uint32_t best_below = MIN(nodes[left].best_rank, nodes[right].best_rank);
  node->sum = nodes[left].sum + nodes[right].sum + node->share;
  node->height = MAX(nodes[left].height, nodes[right].height) + 1;
  node->best_rank = MIN(node->rank, best_below);
  node->left = left;
  node->right = right;
  return top;
}

/* attach, with the single or double rotation that a difference of two in height needs. */
static uint32_t balance(SppAvlNode *nodes, uint32_t left, uint32_t top, uint32_t right) {
  if (nodes[left].height > nodes[right].height + 1) {
    uint32_t outer = nodes[left].left;
    uint32_t inner = nodes[left].right;
    if (nodes[outer].height >= nodes[inner].height)
      return attach(nodes, outer, left, attach(nodes, inner, top, right));
    uint32_t lower = attach(nodes, outer, left, nodes[inner].left);
    return attach(nodes, lower, inner, attach(nodes, nodes[inner].right, top, right));
  }
  if (nodes[right].height > nodes[left].height + 1) {
    uint32_t outer = nodes[right].right;
    uint32_t inner = nodes[right].left;
    if (nodes[outer].height >= nodes[inner].height)
      return attach(nodes, attach(nodes, left, top, inner), right, outer);
    uint32_t upper = attach(nodes, nodes[inner].right, right, outer);
    return attach(nodes, attach(nodes, left, top, nodes[inner].left), inner, upper);
  }
  return attach(nodes, left, top, right);
}

static uint32_t join_uneven(SppAvlNode *nodes, uint32_t left, uint32_t top, uint32_t right);

/* One tree from two of any heights and a node between them. */
static inline uint32_t join(SppAvlNode *nodes, uint32_t left, uint32_t top, uint32_t right) {
  if (G_LIKELY(nodes[left].height - nodes[right].height + 1 <= 2))
    return attach(nodes, left, top, right);
  return join_uneven(nodes, left, top, right);
}

static uint32_t join_uneven(SppAvlNode *nodes, uint32_t left, uint32_t top, uint32_t right) {
  if (nodes[left].height > nodes[right].height)
    return balance(nodes, nodes[left].left, left, join(nodes, nodes[left].right, top, right));
  return balance(nodes, join(nodes, left, top, nodes[right].left), right, nodes[right].right);
}

static uint32_t remove_first(const SppAvl *tree, uint32_t top, uint32_t *first) {
  const SppAvlNode *node = &tree->nodes[top];
  if (node->left == tree->none) {
    *first = top;
    return node->right;
  }
  return balance(tree->nodes, remove_first(tree, node->left, first), top, node->right);
}

/* Deletes the listed items below `end` from the subtree, which holds at least one of them. */
static uint32_t prune(const SppAvl *tree, uint32_t top, uint32_t end, const uint32_t **doomed) {
  uint32_t left = tree->nodes[top].left;
  uint32_t right = tree->nodes[top].right;
  if (**doomed < top)
    left = prune(tree, left, top, doomed);
  gboolean deleted = **doomed == top;
  *doomed += deleted;
  if (**doomed < end)
    right = prune(tree, right, end, doomed);
  if (deleted) {
    if (left == tree->none || right == tree->none)
      return left ^ right ^ tree->none;
    right = remove_first(tree, right, &top);
  }
  return join(tree->nodes, left, top, right);
}

void spp_avl_delete(SppAvl *tree, const uint32_t *items) {
  if (*items != UINT32_MAX)
    tree->root = prune(tree, tree->root, tree->none, &items);
}

static uint32_t build(const SppAvl *tree, const uint32_t *items, uint32_t count) {
  if (count <= 1)
    return count ? attach(tree->nodes, tree->none, items[0], tree->none) : tree->none;
  uint32_t middle = count / 2;
  uint32_t left = build(tree, items, middle);
  uint32_t right = build(tree, items + middle + 1, count - middle - 1);
  return attach(tree->nodes, left, items[middle], right);
}

void spp_avl_build(SppAvl *tree, const uint32_t *items, uint32_t count) {
  tree->root = build(tree, items, count);
}

uint32_t spp_avl_locate(const SppAvl *tree, uint64_t position) {
  for (uint32_t top = tree->root;;) {
    const SppAvlNode *node = &tree->nodes[top];
    uint64_t before = tree->nodes[node->left].sum;
    if (position - before < node->share)
      return top;
    gboolean go_left = position < before;
    position -= go_left ? 0 : before + node->share;
    top = go_left ? node->left : node->right;
  }
}
