<!-- A running sample. Its picture stands in until the frame has come into view and loaded. -->
<script setup lang="ts">
import { withBase } from 'vitepress';
import { computed, onMounted, onUnmounted, ref } from 'vue';
import { coverOf } from './covers.ts';

const props = defineProps<{ name: string }>();
const url = computed(() => withBase(`/samples/${props.name}/`));

const stage = ref<HTMLElement>();
const seen = ref(false);
const loaded = ref(false);

let observer: IntersectionObserver | undefined;
onMounted(() => {
  observer = new IntersectionObserver((entries) => {
    seen.value ||= entries.some((entry) => entry.isIntersecting);
  });
  observer.observe(stage.value!);
});
onUnmounted(() => observer?.disconnect());
</script>

<template>
  <div class="live-sample">
    <div ref="stage" class="stage">
      <img v-if="coverOf(name)" :src="coverOf(name)" alt="The sample's picture" :aria-hidden="loaded" />
      <iframe
        v-if="seen"
        :src="url"
        :title="`Running sample ${name}`"
        :class="{ loaded }"
        @load="loaded = true"
      />
    </div>
    <div class="bar">
      <span>samples/{{ name }}</span>
      <a :href="url" target="_self">Open full page</a>
    </div>
  </div>
</template>

<style scoped>
.live-sample {
  margin: 24px 0 32px;
  overflow: hidden;
  border: 1px solid var(--vp-c-divider);
  border-radius: 10px;
}

.stage {
  position: relative;
  aspect-ratio: 16 / 10;
  min-height: 340px;
  width: 100%;
  background: #14161a;
}

.stage > * {
  position: absolute;
  width: 100%;
  height: 100%;
  border: 0;
  object-fit: cover;
}

iframe {
  opacity: 0;
  transition: opacity 0.4s;
}

iframe.loaded {
  opacity: 1;
}

.bar {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0 16px;
  padding: 8px 14px;
  background: var(--vp-c-bg-soft);
  font-size: 13px;
}

.bar span {
  color: var(--vp-c-text-2);
  font-family: var(--vp-font-family-mono);
}
</style>
