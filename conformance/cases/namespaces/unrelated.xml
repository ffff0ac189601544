<script>
  <if test="ready"><then>go</then></if>
  <cond>always</cond>
  <default>stop</default>
</script>
