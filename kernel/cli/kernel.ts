import { packageFile } from "../session/installation";
import { Supervisor } from "../session/worker/supervisor";

/** `acnode kernel`. The worker starts first, and reads the engine while the sockets are loaded and opened. */
export async function runKernel(connectionFile: string): Promise<void> {
  const supervisor = new Supervisor(packageFile("dist", "acnode.cjs"));
  const { startKernel } = await import("../protocol/kernel");
  await startKernel(connectionFile, supervisor);
}
