// Bundles main.js as React Native does, less React Native itself. The argument is the preset's profile.
const { getDefaultConfig, mergeConfig } = require("@react-native/metro-config");
const Metro = require("metro");

const [profile] = process.argv.slice(2);
const config = mergeConfig(getDefaultConfig(__dirname), {
  cacheStores: [],
  maxWorkers: 1,
  reporter: { update() {} },
  resolver: { useWatchman: false },
  serializer: { getModulesRunBeforeMainModule: () => [], getPolyfills: () => [] },
  watchFolders: [__dirname],
});

Metro.runBuild(config, {
  entry: "main.js",
  platform: "android",
  dev: false,
  minify: false,
  out: `${profile}.js`,
  unstable_transformProfile: profile,
});
