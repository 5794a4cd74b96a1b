import { ResultCode } from '../../../shared/model/result-codes';
import type { AccountDialect } from '../interface/accounts';
import { setTo } from '../standard/values';

/** The rehearsal holds no value, so no secret is sent before the review. */
export const unwritable: AccountDialect['unwritable'] = async (server, dn, attributes) => {
  const answers = await Promise.all(
    attributes.map((name) => server.rehearse({ type: 'modify', dn, modifications: [setTo(name)] })),
  );
  return attributes.filter((_, index) => answers[index]?.code === ResultCode.insufficientAccessRights);
};
