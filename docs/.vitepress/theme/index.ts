import type { Theme } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import HomePage from './HomePage.vue';
import LiveSample from './LiveSample.vue';
import './site.css';
import './article.css';

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component('HomePage', HomePage).component('LiveSample', LiveSample);
  },
} satisfies Theme;
