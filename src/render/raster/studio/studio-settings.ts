export const STUDIO_SETTINGS = {
  shadows: { label: 'Shadows', defaultValue: true },
  ambientOcclusion: { label: 'Ambient Occlusion', defaultValue: true },
};
