import { once } from 'node:events';
import { createServer } from 'node:http';
import { answerAppRequest } from '../../src-main/electron/app-files.ts';

/** Gives a page of Electron's custom protocol to a plain browser, with the same files and headers. */
export async function serveAppFiles(page: string) {
  const server = createServer(async (request, response) => {
    const answer = await answerAppRequest(new URL(request.url, page).href);
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(Buffer.from(await answer.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${new URL(page).pathname}`,
    close: () => void server.close(),
  };
}
