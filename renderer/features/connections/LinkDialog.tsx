import { inputError } from '../../../shared/model/failure';
import { parseLdapUrl, serverUrl } from '../../../shared/model/ldap-url';
import { waysToOpen } from '../../directory/connections/url-ways';
import { SCOPE_TITLES } from '../../directory/searches/scope-titles';
import { Button } from '../../ui/controls/Button';
import { Facts } from '../../ui/text/Facts';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';

/** Any web page can hold such a link, so nothing is sent before the user agrees. */
export async function askToFollow(link: string): Promise<void> {
  const url = parseLdapUrl(link);
  if (!url.host) throw inputError('The link names no server.', 'Connect to one, then paste the link into Find.');
  const choices = waysToOpen(url, undefined);
  const chosen = await showDialog<(typeof choices)[number]>((close) => (
    <Dialog
      title="Open this link?"
      focusCancel
      onCancel={close}
      actions={choices.map((choice) => (
        <Button key={choice.key} variant="primary" onClick={() => close(choice)}>
          {choice.key === 'url' ? 'Connect anonymously' : choice.title}
        </Button>
      ))}
    >
      <p>It comes from outside Larch. Nothing has been sent for it yet.</p>
      <Facts
        facts={[
          ['Server', serverUrl(url), true],
          ['Entry', url.dn, true],
          ['Scope', url.scope && SCOPE_TITLES[url.scope]],
          ['Filter', url.filter, true],
        ]}
      />
    </Dialog>
  ));
  await chosen?.run();
}
