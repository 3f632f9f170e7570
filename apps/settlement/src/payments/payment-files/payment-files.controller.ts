import { CurrentTx, Id, pageOf, Reads, Writes } from '@fisc/http';
import { eachRow, whenever } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { STATE_READERS } from '../../roles';
import { PAYMENT_FILES } from './payment-files.life-cycle';
import {
  paymentFileSchema,
  paymentFilesQuery,
  type PaymentFilesQuery,
  uploadQuery,
  type UploadQuery,
  uploadResult,
} from './payment-files.schemas';
import { contentIdOf, PaymentFilesService } from './payment-files.service';

@Controller('v1/payment-files')
export class PaymentFilesController {
  constructor(private readonly files: PaymentFilesService) {}

  @Writes('', {
    summary: 'Post a payment export, with its control count and total: all of it or none',
    roles: ['portal', 'bfc'],
    query: uploadQuery,
    upload: true,
    returns: uploadResult,
  })
  upload(@CurrentTx() tx: Tx, @Query() query: UploadQuery, @Body() bytes: Buffer) {
    return this.files.upload(tx, query, bytes);
  }

  @Reads('', {
    summary: 'List the payment exports that came',
    roles: STATE_READERS,
    query: paymentFilesQuery,
    returns: pageOf(paymentFileSchema),
  })
  list(@Query() query: PaymentFilesQuery) {
    return this.files.list(query);
  }

  @Reads(':id/download', {
    summary: 'Download a payment export as it came',
    roles: STATE_READERS,
    download: 'application/octet-stream',
    action: whenever(PAYMENT_FILES, () => true, eachRow(contentIdOf)),
  })
  download(@Id() id: string) {
    return this.files.download(id);
  }
}
