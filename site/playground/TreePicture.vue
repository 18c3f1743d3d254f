<script setup>
defineProps({ tree: Object });

/** In pixels: a character, a level, and a node's box. */
const CHARACTER = 8;
const LEVEL = 48;
const BOX = 24;

const x = (node) => node.x * CHARACTER;
const y = (node) => node.depth * LEVEL + BOX / 2 + 1;
const width = (node) => (node.label.length + 2) * CHARACTER;
</script>

<template>
  <figure class="tree">
    <svg :width="tree.width * CHARACTER" :height="y(tree.nodes.at(-1)) + BOX" role="img" aria-label="A tree">
      <line
        v-for="(node, i) in tree.nodes.slice(1)"
        :key="i"
        :x1="x(tree.nodes[node.parent])"
        :y1="y(tree.nodes[node.parent]) + BOX / 2"
        :x2="x(node)"
        :y2="y(node) - BOX / 2"
      />
      <g v-for="(node, i) in tree.nodes" :key="i" :transform="`translate(${x(node)} ${y(node)})`">
        <rect :x="-width(node) / 2" :y="-BOX / 2" :width="width(node)" :height="BOX" rx="6" />
        <text>{{ node.label }}</text>
      </g>
    </svg>
    <figcaption v-if="tree.isCut">Only the first {{ tree.nodes.length }} nodes are drawn.</figcaption>
  </figure>
</template>
