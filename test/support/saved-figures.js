import { notebookOf } from "./notebook.js";

/**
 * Opens an untrusted notebook without a kernel, as one from a colleague. It has a cell for each
 * entry of `outputs`: a figure or a MIME bundle.
 */
export async function openSaved(lab, outputs) {
  const cells = [];
  for (const [source, output] of Object.entries(outputs)) {
    const data = (await output.toMimeBundle?.()) ?? output;
    cells.push({ source, outputs: [{ output_type: "display_data", data, metadata: {} }] });
  }
  const notebook = await lab.open({
    ...notebookOf(cells),
    metadata: { kernelspec: { name: "", display_name: "" } },
  });
  await notebook.page.locator(".jp-Dialog button", { hasText: "No Kernel" }).click();
  return notebook;
}
