<!-- A running sample. Its picture stands in until the frame has come into view and loaded. -->
<script setup lang="ts">
import { useData, withBase } from 'vitepress';
import { computed, onMounted, onUnmounted, ref, watch, watchEffect } from 'vue';
import { coverOf } from './covers.ts';

const props = defineProps<{ name: string }>();
const url = computed(() => withBase(`/samples/${props.name}/`));

const stage = ref<HTMLElement>();
const seen = ref(false);
const samplePage = ref<Document>();
const loaded = computed(() => samplePage.value !== undefined);

let observer: IntersectionObserver | undefined;
onMounted(() => {
  observer = new IntersectionObserver((entries) => {
    seen.value ||= entries.some((entry) => entry.isIntersecting);
  });
  observer.observe(stage.value!);
});
onUnmounted(() => observer?.disconnect());

// The site's switch may differ from the system's setting, which is all that the sample knows.
const { isDark } = useData();
watchEffect(() => {
  samplePage.value?.documentElement.setAttribute('data-theme', isDark.value ? 'dark' : 'light');
});

// The editor and the inspector need more room than a picture does.
const hasTool = ref(false);
watch(samplePage, (page, _, onCleanup) => {
  const look = (): void => void (hasTool.value = Boolean(page?.querySelector('body > aside:not([hidden])')));
  const changes = new MutationObserver(look);
  if (page) changes.observe(page.body, { childList: true, subtree: true, attributeFilter: ['hidden'] });
  look();
  onCleanup(() => changes.disconnect());
});
watch(hasTool, () => stage.value?.scrollIntoView({ block: 'nearest' }), { flush: 'post' });
</script>

<template>
  <div class="live-sample" :class="{ roomy: hasTool }">
    <div ref="stage" class="stage">
      <img v-if="coverOf(name)" :src="coverOf(name)" alt="The sample's picture" :aria-hidden="loaded" />
      <iframe
        v-if="seen"
        :src="url"
        :title="`Running sample ${name}`"
        :class="{ loaded }"
        @load="samplePage = ($event.target as HTMLIFrameElement).contentDocument ?? undefined"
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
  scroll-margin-block: 64px 8px;
}

.roomy .stage {
  height: max(480px, 100svh - 80px);
}

/* It spreads over the contents, so that the tool fits beside the picture. */
@media (min-width: 1280px) {
  .roomy {
    position: relative;
    z-index: 11;
    margin-right: -288px;
  }
}

@media (max-width: 639px) {
  .live-sample {
    margin-inline: -24px;
    border-inline: none;
    border-radius: 0;
  }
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
