import { defineConfig } from 'vite';
import xjit from 'xjit/unplugin';

export default defineConfig({ plugins: [xjit.vite()] });
