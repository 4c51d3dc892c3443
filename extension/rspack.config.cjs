// What the JupyterLab builder needs in order to read our TypeScript directly.
/* global module */
module.exports = {
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: {
    rules: [
      {
        test: /\.ts$/,
        loader: "builtin:swc-loader",
        options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } },
      },
    ],
  },
  performance: { hints: false },
};
