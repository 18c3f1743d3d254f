<script setup>
defineProps({ report: Object });
</script>

<template>
  <figure class="timeline">
    <figcaption class="error">{{ report.title }}</figcaption>
    <table :style="{ minWidth: `${report.lanes.length * 9}em` }">
      <thead>
        <tr>
          <td class="when"></td>
          <th v-for="lane in report.lanes" :key="lane" scope="col">{{ lane }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in report.rows" :key="i">
          <th class="when" scope="row">{{ row.number }} <small v-if="row.time">{{ row.time }}</small></th>
          <template v-if="row.lane">
            <td v-for="lane in report.lanes" :key="lane" class="lane">
              <span v-if="lane === row.lane" :class="{ fault: row.text.includes(' ✗ ') }">{{
                row.text
              }}</span>
            </td>
          </template>
          <td v-else :colspan="report.lanes.length" class="remark">{{ row.text }}</td>
        </tr>
      </tbody>
    </table>
    <pre>{{ report.rest }}</pre>
  </figure>
</template>
